import type { UrlOptions } from "./DatabaseUrl.ts";
import type { Parameter } from "./Parameter.ts";

/** What each parameter of a URL sets, by its name. Those of TLS are read apart. */
export type OptionReaders = Record<string, (parameter: Parameter) => UrlOptions>;

/** Prisma's parameters for a connection pool, which the URL of any server may have. */
export const POOL_PARAMETERS: OptionReaders = {
  connection_limit: (p) => ({ connections: p.integer(1) }),
  connect_timeout: (p) => ({ connectTimeoutMs: p.duration("seconds") }),
  pool_timeout: (p) => ({ queueTimeoutMs: p.duration("seconds") }),
  socket_timeout: (p) => ({ statementTimeoutMs: p.duration("seconds") }),
  max_idle_connection_lifetime: (p) => ({ idleLifetimeMs: p.duration("seconds") }),
  max_connection_lifetime: (p) => ({ lifetimeMs: p.duration("seconds") }),
  statement_cache_size: (p) => ({ maxPrepared: p.integer() }),
};
