import pg from "pg";
import { failureReporter } from "../../../database/Cancellation.ts";
import {
  CONNECTION_WAIT_MS,
  type ConnectionSettings,
  type Database,
  DEFAULT_CONNECTIONS,
  limitsOf,
} from "../../../database/Database.ts";
import type { DatabaseUrl } from "../../../database/url/DatabaseUrl.ts";
import { postgresqlDialect } from "../sql/postgresqlDialect.ts";
import { cancelStatement } from "./cancelStatement.ts";
import { chooseTls } from "./chooseTls.ts";
import { clientClass } from "./clientClass.ts";
import { dropWhenSilent } from "./dropWhenSilent.ts";
import { pooledReads } from "./pooledReads.ts";
import { prepareServer } from "./prepareServer.ts";
import { prismaAdapter } from "./prismaAdapter.ts";
import { TransactionSettings } from "./TransactionSettings.ts";

const DEFAULT_MAX_PREPARED = 300;

export async function openPostgresql(
  parsed: DatabaseUrl,
  given: ConnectionSettings,
): Promise<Database> {
  const url = await chooseTls(parsed, given.logger);
  const { isShared } = await prepareServer(url, given);
  const { schema = "public", connections = DEFAULT_CONNECTIONS } = url;
  const limits = limitsOf(url, given);
  const settings = new TransactionSettings({ ...url, ...limits, readOnly: given.readOnly });

  const pool = new pg.Pool({
    Client: clientClass(url),
    max: connections,
    connectionTimeoutMillis: Math.max(url.connectTimeoutMs ?? 0, CONNECTION_WAIT_MS),
    idleTimeoutMillis: url.idleLifetimeMs,
    maxLifetimeSeconds: Math.floor((url.lifetimeMs ?? 0) / 1000),
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The pool awaits it, though its types do not say so.
    async onConnect(client) {
      dropWhenSilent(client as pg.Client, limits.statementTimeoutMs);
      replaceBegin(client, settings);
      if (isShared) await settings.noteDefaults(client);
    },
  });
  pool.on("error", (err) => given.logger.warn({ err }, "An idle database connection broke."));
  const reportFailure = failureReporter(given.logger);

  return {
    dialect: postgresqlDialect(schema),
    connections,
    limits,
    // Lookups that come together share a round trip.
    shareOf: ({ isLookup }) => (isLookup ? 0.25 : 1),
    read: pooledReads(pool, {
      // A pooler may give each transaction another connection, on which nothing was prepared.
      maxPrepared: isShared || url.isPooler ? 0 : (url.maxPrepared ?? DEFAULT_MAX_PREPARED),
      gathersLookups: true,
      frame: settings,
      cancel: (client) => cancelStatement(client, url).catch(reportFailure),
    }),
    adapter: () => prismaAdapter(pool, schema),
    close: () => pool.end(),
  };
}

/** Has the BEGIN of Prisma's adapter bring the settings along, which saves them a round trip. */
function replaceBegin(client: pg.ClientBase, settings: TransactionSettings): void {
  const query = client.query.bind(client) as (...args: unknown[]) => unknown;
  client.query = ((config: { text?: string }, ...rest: unknown[]) =>
    query(config.text === "BEGIN" ? settings.begin : config, ...rest)) as typeof client.query;
}
