import pg from "pg";
import { postgresqlDialect } from "../sql/postgresql.ts";
import {
  CONNECTION_WAIT_MS,
  connectionLimitOf,
  type ConnectionSettings,
  type Database,
} from "./Database.ts";
import { dropSilentConnections } from "./dropSilentConnections.ts";
import { migrate } from "./migrate.ts";
import { pooledReads } from "./pooledReads.ts";

export function openPostgresql(url: URL, settings: ConnectionSettings): Promise<Database> {
  const max = connectionLimitOf(url);
  const schema = url.searchParams.get("schema") ?? "public";
  // PgBouncer may give each statement another connection, on which nothing was prepared.
  const prepare = url.searchParams.get("pgbouncer") !== "true";
  return openPool({ connectionString: url.href, max }, { schema, prepare }, settings);
}

export async function openPool(
  config: pg.PoolConfig & { max: number },
  { schema, prepare }: { schema: string; prepare: boolean },
  { readOnly, statementTimeoutMs, migrations, logger }: ConnectionSettings,
): Promise<Database> {
  // Prisma sends instants without a zone, so the session's must be UTC.
  const setUp = [
    "SET TIME ZONE 'UTC'",
    // A nested read's estimate can set off the JIT compiler, which then takes longer than the read.
    "SET jit = off",
    `SET statement_timeout = ${statementTimeoutMs}`,
    ...(schema === "public" ? [] : [`SET search_path = ${pg.escapeIdentifier(schema)}, public`]),
    ...(readOnly ? ["SET default_transaction_read_only = on"] : []),
  ];
  const pool = new pg.Pool({
    ...config,
    connectionTimeoutMillis: CONNECTION_WAIT_MS,
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The pool awaits it, though its types do not say so.
    onConnect: (client) => client.query(setUp.join("; ")),
  });
  pool.on("error", (error) => logger.warn({ err: error }, "An idle database connection broke."));
  const read = pooledReads(pool, prepare);

  try {
    const client = await pool.connect();
    try {
      if (migrations) await migrate(client, schema, migrations, logger);
      // Only now, as a migration may take as long as it needs.
      dropSilentConnections(pool, client, statementTimeoutMs);
    } finally {
      client.release();
    }
  } catch (error) {
    await pool.end();
    throw error;
  }

  return {
    dialect: postgresqlDialect(schema),
    connections: config.max,
    // Lookups that come together share a round trip.
    shareOf: ({ isLookup }) => (prepare && isLookup ? 0.25 : 1),
    read,
    async adapter() {
      const { PrismaPg } = await import("@prisma/adapter-pg");
      return new PrismaPg(pool, { schema });
    },
    close: () => pool.end(),
  };
}
