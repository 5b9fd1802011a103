import { setTimeout } from "node:timers/promises";
import { Refusal } from "../database/refusals/Refusal.ts";
import type { Writer } from "../write/steps/Writer.ts";
import { explainRefusal } from "./explainRefusal.ts";
import type { Session } from "./Session.ts";

const MAX_ATTEMPTS = 8;
/** A deadlock or a serialization failure. A lock that timed out has had its wait. */
const RETRYABLE_CODES = /^(40001|40P01|1020|1213|3101|SQLITE_BUSY_SNAPSHOT)$/;

/**
 * Runs a write in a transaction, and again if it lost a race. A resolver's own transaction cannot
 * be run again, since its code may have done anything.
 *
 * @param mayFindTaken Whether it creates a row for finding none. An absent row cannot be locked, so
 *   another write may have created it meanwhile.
 */
export async function runWrite<T, R>(
  session: Session,
  work: (writer: Writer, inside: Session) => Promise<T>,
  finish: (written: T, inside: Session) => R | Promise<R>,
  retriesOnDuplicate = false,
): Promise<R> {
  const explain = explainRefusal(session);
  for (let attempt = 1; ; attempt++) {
    try {
      // A refusal may come from a statement, or from the COMMIT.
      return await session
        .write((...parts) => work(...parts).catch(explain), finish, attempt > 1)
        .catch(explain);
    } catch (error) {
      if (!(error instanceof Refusal) || session.isInTransaction || attempt === MAX_ATTEMPTS)
        throw error;
      const { cause, attempt: statement } = error.grounds;
      if (retriesOnDuplicate && cause === "unique" && statement?.action === "create")
        retriesOnDuplicate = false;
      else if (isWorthRetrying(error)) await setTimeout(Math.random() * 2 ** attempt);
      else throw error;
    }
  }
}

export function isWorthRetrying({ grounds: { cause, fault, attempt } }: Refusal): boolean {
  // Another write has made the same link from its other end.
  if (cause === "unique" && attempt?.action === "link") return true;
  return cause === "collision" && (!fault || RETRYABLE_CODES.test(fault.code));
}
