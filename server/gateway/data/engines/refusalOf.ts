import { causeOf } from "../database/refusals/causes.ts";
import { readFault } from "../database/refusals/Fault.ts";
import { type Attempt, Refusal } from "../database/refusals/Refusal.ts";

/** The refusal that an error is, or that a driver's error reports. Undefined for any other error. */
export function refusalOf(error: unknown, attempt?: Attempt): Refusal | undefined {
  if (error instanceof Refusal) return error;
  const fault = readFault(error);
  const cause = fault && causeOf(fault);
  return cause && new Refusal({ cause, fault, attempt });
}
