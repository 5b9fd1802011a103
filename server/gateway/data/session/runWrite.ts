import { setTimeout } from "node:timers/promises";
import { Refusal } from "../database/refusals/Refusal.ts";
import type { Writer } from "../write/steps/Writer.ts";
import { explainRefusal } from "./explainRefusal.ts";
import type { Finish, Session, WriteAttempt } from "./Session.ts";

const MAX_ATTEMPTS = 8;
/**
 * The codes of deadlocks and serialization failures. A lock timeout is not retried: it has already
 * waited.
 */
const RETRYABLE_CODES = /^(40001|40P01|1020|1213|3101|SQLITE_BUSY_SNAPSHOT)$/;

/**
 * Runs a write in a transaction, and retries it if it lost a race with another. A write inside a
 * resolver's own transaction is not retried, nor is one whose hooks have begun, since that code may
 * have done anything.
 *
 * @param retriesOnDuplicate Whether to retry once after a unique violation, for a write that
 *   creates a row if it finds none. An absent row cannot be locked, so another write may have
 *   created it meanwhile.
 */
export async function runWrite<T, R>(
  session: Session,
  work: (writer: Writer, inside: Session) => Promise<T>,
  finish: Finish<T, R>,
  retriesOnDuplicate = false,
): Promise<R> {
  const explain = explainRefusal(session);
  for (let attempt = 1; ; attempt++) {
    const state: WriteAttempt = { isRetry: attempt > 1 };
    try {
      // A refusal may come from a statement, or from the COMMIT.
      return await session
        .write((...parts) => work(...parts).catch(explain), finish, state)
        .catch(explain);
    } catch (error) {
      const hasRunUserCode = session.isInTransaction || state.hasRunHooks;
      if (!(error instanceof Refusal) || hasRunUserCode || attempt === MAX_ATTEMPTS) throw error;
      const { cause, attempt: statement } = error.grounds;
      if (retriesOnDuplicate && cause === "unique" && statement?.action === "create")
        retriesOnDuplicate = false;
      else if (isWorthRetrying(error)) await setTimeout(Math.random() * 2 ** attempt);
      else throw error;
    }
  }
}

/** Whether a concurrent write caused the refusal, so that another attempt may succeed. */
export function isWorthRetrying({ grounds: { cause, fault, attempt } }: Refusal): boolean {
  // Another write has made the same link from its other end.
  if (cause === "unique" && attempt?.action === "link") return true;
  return cause === "collision" && (!fault || RETRYABLE_CODES.test(fault.code));
}
