import pg from "pg";
import { postgresqlDialect } from "../sql/postgresql.ts";
import { CONNECTION_WAIT_MS, type ConnectionSettings, type Database } from "./Database.ts";
import { migrate } from "./migrate.ts";

export function openPostgresql(url: URL, settings: ConnectionSettings): Promise<Database> {
  const max = Number(url.searchParams.get("connection_limit")) || 10;
  const schema = url.searchParams.get("schema") ?? "public";
  return openPool({ connectionString: url.href, max }, schema, settings);
}

export async function openPool(
  config: pg.PoolConfig,
  schema: string,
  { readOnly, statementTimeoutMs, migrations, logger }: ConnectionSettings,
): Promise<Database> {
  // Prisma sends instants without a zone, so the session's must be UTC.
  const setUp = [
    "SET TIME ZONE 'UTC'",
    `SET statement_timeout = ${statementTimeoutMs}`,
    ...(schema === "public" ? [] : [`SET search_path = ${pg.escapeIdentifier(schema)}, public`]),
    ...(readOnly ? ["SET default_transaction_read_only = on"] : []),
  ];
  const pool = new pg.Pool({
    ...config,
    connectionTimeoutMillis: CONNECTION_WAIT_MS,
    onConnect: (client) => client.query(setUp.join("; ")),
  });
  pool.on("error", (error) => logger.warn({ err: error }, "An idle database connection broke."));

  try {
    const client = await pool.connect();
    try {
      if (migrations) await migrate(client, schema, migrations, logger);
    } finally {
      client.release();
    }
  } catch (error) {
    await pool.end();
    throw error;
  }

  return {
    dialect: postgresqlDialect(schema),
    async read({ sql, values }) {
      const { rows } = await pool.query<[string]>({ text: sql, values, rowMode: "array" });
      return rows[0]![0];
    },
    async adapter() {
      const { PrismaPg } = await import("@prisma/adapter-pg");
      return new PrismaPg(pool, { schema });
    },
    close: () => pool.end(),
  };
}
