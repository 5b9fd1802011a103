import { GatewayError } from "../../errors/GatewayError.ts";
import { overloaded } from "../../errors/overloaded.ts";
import type { Limits } from "../../model/config/limits.ts";
import { hasSymptom } from "../engines/hasSymptom.ts";
import { refusalOf } from "../engines/refusalOf.ts";

/**
 * Turns the faults that a client or an operator can mend into errors for that client, and leaves
 * the rest to be logged and masked. The database's own words may quote hidden rows, so none is kept.
 */
export function explainDatabaseError(error: unknown, limits: Limits): unknown {
  if (hasSymptom(error, "poolTimeout")) return overloaded("queueTimeoutMs");
  if (hasSymptom(error, "statementTimeout")) {
    const message = `The database took longer than the limit of ${limits.statementTimeoutMs} ms.`;
    return new GatewayError("BAD_REQUEST", message, { limit: "statementTimeoutMs" });
  }
  return refusalOf(error) ?? error;
}
