import type { ConnectionOptions } from "node:tls";

/** What a database URL says. What it leaves unsaid is absent. */
export interface DatabaseUrl extends UrlOptions {
  /** For messages, which must not show the whole URL: it may hold a password. */
  place: string;
  /** The database's name, or the path of SQLite's file. */
  database?: string | undefined;
  /** False if the URL turns TLS off. */
  tls?: ConnectionOptions | false | undefined;
  /** `tls` without the files that the environment has added to it, if it has. */
  fallbackTls?: ConnectionOptions;
  /** Whether a server that offers no TLS may be used without it. */
  isTlsOptional?: boolean;
  /** For messages: the parameters that decided how much is verified. */
  tlsAskedBy?: string;
}

/** What the parameters that do not concern certificates can set. */
export interface UrlOptions {
  host?: string | undefined;
  port?: number | undefined;
  user?: string | undefined;
  password?: string | undefined;
  connections?: number;
  connectTimeoutMs?: number;
  queueTimeoutMs?: number;
  statementTimeoutMs?: number;
  idleLifetimeMs?: number;
  lifetimeMs?: number;
  /** How many prepared statements a connection keeps. */
  maxPrepared?: number;

  // PostgreSQL
  schema?: string;
  isPooler?: boolean;
  applicationName?: string;
  fallbackApplicationName?: string;
  startupOptions?: string;
  lockTimeoutMs?: number;
  idleInTransactionMs?: number;
  channelBinding?: "disable" | "prefer" | "require";
  tlsNegotiation?: "postgres" | "direct";

  // MySQL
  socket?: string;
  mayFetchPublicKey?: boolean;
  publicKey?: string;

  // SQLite
  busyTimeoutMs?: number;
}
