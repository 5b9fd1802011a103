import type { SqlDriverAdapterFactory } from "@prisma/driver-adapter-utils";
import type { Logger } from "pino";
import type { Limits } from "../../model/config/limits.ts";
import type { Dialect } from "../sql/Dialect.ts";
import type { Statement } from "../sql/StatementCache.ts";
import type { DatabaseUrl } from "./url/DatabaseUrl.ts";

/** An open database. */
export interface Database {
  readonly dialect: Dialect;
  /** How many statements and transactions it can run at once. */
  readonly connections: number;
  /** The limits that its URL sets, in place of the config's. */
  readonly limits?: Partial<Limits>;
  /** How much of a connection a statement needs, if it can be less than a whole one. */
  shareOf?(statement: Statement): number;
  /**
   * Runs a compiled statement, and returns its JSON text if it has any.
   *
   * @param signal Has a server cancel the statement. Never give one for a write.
   */
  read(statement: Statement, signal?: AbortSignal): Promise<string | null>;
  /** The driver adapter through which Prisma Client reaches the same database. */
  adapter(): Promise<SqlDriverAdapterFactory>;
  close(): Promise<void>;
}

/** What the gateway asks of a database as it opens it, beyond what the URL says. */
export interface ConnectionSettings {
  /** Enforced by the database, for every statement. */
  readOnly: boolean;
  statementTimeoutMs: number;
  /** A folder of Prisma migrations to bring the database up to. */
  migrations: string | undefined;
  /** Where to apply them if the database's own URL is a transaction pooler's. Parsed only then. */
  directUrl?: (() => DatabaseUrl) | undefined;
  logger: Logger;
}

/** How long a connection may take to open. */
export const CONNECTION_WAIT_MS = 10_000;

export const DEFAULT_CONNECTIONS = 10;

/** A URL may shorten the config's limit on a statement, but not lift it. */
export function limitsOf(
  { statementTimeoutMs = Infinity, queueTimeoutMs }: DatabaseUrl,
  settings: ConnectionSettings,
): Partial<Limits> & Pick<Limits, "statementTimeoutMs"> {
  return {
    statementTimeoutMs: Math.min(statementTimeoutMs, settings.statementTimeoutMs),
    ...(queueTimeoutMs && { queueTimeoutMs }),
  };
}
