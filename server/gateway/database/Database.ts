import type { SqlDriverAdapterFactory } from "@prisma/driver-adapter-utils";
import type { Logger } from "pino";
import { SetupError } from "../errors/SetupError.ts";
import type { Dialect } from "../sql/Dialect.ts";
import type { Statement } from "../sql/StatementCache.ts";

/** An open database. */
export interface Database {
  readonly dialect: Dialect;
  /** How many statements and transactions it can run at once. */
  readonly connections: number;
  /** How much of a connection a statement needs, if it can be less than a whole one. */
  shareOf?(statement: Statement): number;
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

/** How long a connection may take to open. */
export const CONNECTION_WAIT_MS = 10_000;

const DEFAULT_CONNECTIONS = 10;

export function connectionLimitOf(url: URL): number {
  const text = url.searchParams.get("connection_limit");
  if (text === null) return DEFAULT_CONNECTIONS;
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new SetupError(`A database URL's connection_limit must be 1 or more, not "${text}".`);
}
