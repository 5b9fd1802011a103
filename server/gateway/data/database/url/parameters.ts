import type { Provider } from "../../../model/datamodel/Datamodel.ts";
import type { UrlOptions } from "./DatabaseUrl.ts";
import { FOREVER_MS, type Parameter } from "./Parameter.ts";

type Table = Record<string, (parameter: Parameter) => UrlOptions>;

/** Prisma's, for both kinds of server. */
const POOL: Table = {
  connection_limit: (p) => ({ connections: p.integer(1) }),
  connect_timeout: (p) => ({ connectTimeoutMs: p.duration("seconds") }),
  pool_timeout: (p) => ({ queueTimeoutMs: p.duration("seconds") }),
  socket_timeout: (p) => ({ statementTimeoutMs: p.duration("seconds") }),
  max_idle_connection_lifetime: (p) => ({ idleLifetimeMs: p.duration("seconds") }),
  max_connection_lifetime: (p) => ({ lifetimeMs: p.duration("seconds") }),
  statement_cache_size: (p) => ({ maxPrepared: p.integer() }),
};

const socket: Table[string] = (p) => ({ socket: p.text.replace(/^\((.*)\)$/, "$1") });
const publicKey: Table[string] = (p) => ({ publicKey: p.file().toString() });
const busyTimeout: Table[string] = (p) => ({ busyTimeoutMs: p.duration("seconds") });

const TIMEOUT_OPTION =
  /(?:^|\s)(?:-c\s*|--)statement[_-]timeout=(\d*\.?\d+)(?:\\ )?([a-z]*)(?!\S)/gi;
const UNIT_MS: Record<string, number> = { us: 0.001, s: 1e3, min: 6e4, h: 36e5, d: 864e5 };

/** Each transaction sets its own limit, which would otherwise replace the one in `options`. */
function timeoutInOptions(options: string): UrlOptions {
  const [, amount, unit = ""] = [...options.matchAll(TIMEOUT_OPTION)].at(-1) ?? [];
  if (!amount) return {};
  const ms = Math.round(Number(amount) * (UNIT_MS[unit] ?? 1));
  return { statementTimeoutMs: Math.min(ms || FOREVER_MS, FOREVER_MS) };
}

/** The parameters of each provider's URLs, but for those of TLS. */
export const PARAMETERS: Record<Provider, Table> = {
  postgresql: {
    ...POOL,
    schema: (p) => ({ schema: p.text }),
    pgbouncer: (p) => ({ isPooler: p.boolean() }),
    host: (p) => ({ host: p.text }),
    port: (p) => ({ port: p.integer(1) }),
    user: (p) => ({ user: p.text }),
    password: (p) => ({ password: p.text }),
    options: (p) => ({ startupOptions: p.text, ...timeoutInOptions(p.text) }),
    application_name: (p) => ({ applicationName: p.text }),
    fallback_application_name: (p) => ({ fallbackApplicationName: p.text }),
    statement_timeout: (p) => ({ statementTimeoutMs: p.duration("milliseconds") }),
    query_timeout: (p) => ({ statementTimeoutMs: p.duration("milliseconds") }),
    lock_timeout: (p) => ({ lockTimeoutMs: p.integer() }),
    idle_in_transaction_session_timeout: (p) => ({ idleInTransactionMs: p.integer() }),
  },
  mysql: {
    ...POOL,
    socket,
    socketPath: socket,
    unix_socket: socket,
    allowPublicKeyRetrieval: (p) => ({ mayFetchPublicKey: p.boolean() }),
    cachingRsaPublicKey: publicKey,
    serverRSAPublicKeyFile: publicKey,
  },
  sqlite: {
    // Prisma's users set it to have one writer at a time, which is always so here.
    connection_limit: () => ({}),
    socket_timeout: busyTimeout,
    connection_timeout: busyTimeout,
  },
};
