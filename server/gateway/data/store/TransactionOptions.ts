import type { Isolation, Writes } from "../sql/Dialect.ts";

/** Prisma's names for the levels, the weakest first. */
const LEVELS = ["ReadUncommitted", "ReadCommitted", "RepeatableRead", "Serializable"] as const;

/** Node's timers fire at once past 2^31 ms, and one of them is set to the sum of the two times. */
const MAX_MS = 2 ** 30 - 1;

export type IsolationLevel = (typeof LEVELS)[number];

/** What the server's own code may ask of a transaction. Each has the meaning that Prisma gives it. */
export interface TransactionOptions {
  /**
   * How long it may run before it is rolled back. It may be longer than the config's limit.
   * @default limits.transactionTimeoutMs
   */
  timeoutMs?: number | undefined;
  /**
   * How long it may wait for a connection.
   * @default limits.queueTimeoutMs
   */
  maxWaitMs?: number | undefined;
  /**
   * The weakest level that will do. The transaction may get a stronger one.
   * @default "ReadCommitted"
   */
  isolationLevel?: IsolationLevel | undefined;
}

/** Throws if an option is not valid. The fault is the server's, so it is no `GatewayError`. */
export function checkTransactionOptions(options: TransactionOptions): void {
  const { timeoutMs: timeout, maxWaitMs: maxWait, isolationLevel } = options;
  for (const [name, ms] of Object.entries({ timeout, maxWait })) {
    if (ms !== undefined && !(typeof ms === "number" && ms > 0 && ms <= MAX_MS))
      throw new TypeError(`A transaction's ${name} must be from 1 to ${MAX_MS} ms, not ${ms}.`);
  }
  if (isolationLevel !== undefined && !LEVELS.includes(isolationLevel)) {
    throw new TypeError(
      `This database has no isolation level ${isolationLevel}. Use one of ${LEVELS.join(", ")}.`,
    );
  }
}

/**
 * How a transaction runs that asks for this level. Undefined stands for the connection's own, which
 * is never below read committed: a rule must not rest on a row that may yet be rolled back.
 */
export function isolationFor(
  level: IsolationLevel | undefined,
  { isolations }: Writes,
): Isolation | undefined {
  return level === "RepeatableRead" || level === "Serializable" ? isolations?.[level] : undefined;
}
