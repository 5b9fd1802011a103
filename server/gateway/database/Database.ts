import type { SqlDriverAdapterFactory } from "@prisma/driver-adapter-utils";
import type { Logger } from "pino";
import type { Dialect } from "../sql/Dialect.ts";
import type { Statement } from "../sql/StatementCache.ts";

/** An open database. */
export interface Database {
  readonly dialect: Dialect;
  /** Runs a compiled statement, and returns its JSON text if it has any. */
  read(statement: Statement): Promise<string | null>;
  /** Prisma Client's way to the same database. */
  adapter(): Promise<SqlDriverAdapterFactory>;
  close(): Promise<void>;
}

export interface ConnectionSettings {
  /** Enforced by the database, on every connection. */
  readOnly: boolean;
  statementTimeoutMs: number;
  /** A folder of Prisma migrations to bring the database up to. */
  migrations: string | undefined;
  logger: Logger;
}

/** How long a request waits for a free connection before it fails. */
export const CONNECTION_WAIT_MS = 10_000;
