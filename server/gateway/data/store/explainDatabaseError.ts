import { GatewayError } from "../../errors/GatewayError.ts";
import { overloaded } from "../../errors/overloaded.ts";
import type { Limits } from "../../model/config/limits.ts";
import { driverFaultOf } from "../engines/driverFaultOf.ts";
import { refusalOf } from "../engines/refusalOf.ts";

/** PostgreSQL's SQLSTATE, and MariaDB's and MySQL's numbers. */
const TIMED_OUT = /^(57014|1969|3024)$/;
/** node-postgres gives this no code. */
const POOL_TIMED_OUT = "timeout exceeded when trying to connect";

/**
 * Turns the faults that a client or an operator can mend into errors for that client, and leaves
 * the rest to be logged and masked. The database's own words may quote hidden rows, so none is kept.
 */
export function explainDatabaseError(error: unknown, limits: Limits): unknown {
  if (error instanceof Error && error.message === POOL_TIMED_OUT)
    return overloaded("queueTimeoutMs");
  if (TIMED_OUT.test(driverFaultOf(error).originalCode ?? "")) {
    const message = `The database took longer than the limit of ${limits.statementTimeoutMs} ms.`;
    return new GatewayError("BAD_REQUEST", message, { limit: "statementTimeoutMs" });
  }
  return refusalOf(error) ?? error;
}
