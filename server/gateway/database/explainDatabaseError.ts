import type { Limits } from "../config/limits.ts";
import { GatewayError } from "../errors/GatewayError.ts";
import { invalidInput } from "../errors/invalidInput.ts";
import { overloaded } from "./PoolGate.ts";

/** What a Prisma adapter makes of a driver's error. */
export interface DriverFault {
  kind?: string;
  originalCode?: string;
  constraint?: { fields?: string[]; index?: string };
}

export function driverFaultOf(error: unknown): DriverFault {
  const { meta, cause, code, errno } = Object(error) as {
    meta?: { driverAdapterError?: { cause?: DriverFault } };
    cause?: DriverFault;
    code?: string;
    errno?: number;
  };
  const fault = meta?.driverAdapterError?.cause ?? (cause?.kind ? cause : undefined);
  return fault ?? { originalCode: String(errno ?? code) };
}

/** PostgreSQL's SQLSTATEs, MySQL's and MariaDB's numbers, and SQLite's names. */
const TIMED_OUT = /^(57014|1969|3024)$/;
const COLLIDED = /^(40001|40P01|1205|1213)$/;
const BAD_VALUE = /^(22\w{3}|54000|1264|1265|1267|1270|1271|1292|1366|1406|1690|3140|3854|3988)$/;
const CHECK_FAILED = /^(23514|3819|4025|SQLITE_CONSTRAINT_CHECK)$/;
/** node-postgres gives this no code. */
const POOL_TIMED_OUT = "timeout exceeded when trying to connect";

/**
 * Turns the faults that a client's input can cause into errors for that client, and leaves the
 * rest to be logged and masked. The database's own words may quote hidden rows, so none is kept.
 */
export function explainDatabaseError(error: unknown, limits: Limits): unknown {
  if (error instanceof Error && error.message === POOL_TIMED_OUT)
    return overloaded("queueTimeoutMs");
  const code = driverFaultOf(error).originalCode ?? "";
  if (TIMED_OUT.test(code)) {
    const message = `The database took longer than the limit of ${limits.statementTimeoutMs} ms.`;
    return new GatewayError("BAD_REQUEST", message, { limit: "statementTimeoutMs" });
  }
  if (COLLIDED.test(code)) {
    return new GatewayError("CONFLICT", "Another write was changing the same rows. Try again.");
  }
  if (BAD_VALUE.test(code)) {
    return invalidInput([], "A value is out of range, or of the wrong form, for its column.");
  }
  return CHECK_FAILED.test(code)
    ? invalidInput([], "A check constraint refuses these values.")
    : error;
}
