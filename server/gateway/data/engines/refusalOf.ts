import type { Cause } from "../database/refusals/causes.ts";
import type { Fault } from "../database/refusals/Fault.ts";
import { type Attempt, Refusal } from "../database/refusals/Refusal.ts";
import { failedStatementOf } from "../database/refusals/trackFailures.ts";
import { ALL_ENGINES } from "./engines.ts";

/** A trigger that raises the code of one of these means it. Any other code says nothing of its cause. */
const RAISABLE: Cause[] = ["unique", "exclusion", "foreignKey", "collision", "denied"];

/** The refusal that an error is, or that a driver's error reports. Undefined for any other error. */
export function refusalOf(error: unknown, attempt?: Attempt): Refusal | undefined {
  if (error instanceof Refusal) return error;
  const { driverError = error, isWrite = false } = failedStatementOf(error) ?? {};
  if (!(driverError instanceof Error)) return undefined;
  const fault = ALL_ENGINES.map(({ errors }) => errors.readFault(driverError)).find(Boolean);
  const cause = fault && causeOf(fault, isWrite);
  return cause && new Refusal({ cause, fault, attempt });
}

function causeOf({ cause, isRaised }: Fault, isWrite: boolean): Cause | undefined {
  if (isRaised) return cause && RAISABLE.includes(cause) ? cause : "trigger";
  return cause === "tooLarge" && isWrite ? "badValue" : cause;
}
