import { GatewayError } from "../../errors/GatewayError.ts";
import { overloaded } from "../../errors/overloaded.ts";
import type { Limits } from "../../model/config/limits.ts";
import { Refusal } from "./refusals/Refusal.ts";

/** What a Prisma adapter makes of a driver's error. */
export interface DriverFault {
  kind?: string;
  originalCode?: string;
}

export function driverFaultOf(error: unknown): DriverFault {
  // No refusal may pass for an outage. Prisma takes a busy SQLite for one, and a trigger can raise any code.
  const refused = Refusal.from(error)?.grounds.fault;
  if (refused) return { originalCode: refused.isRaised ? `raised ${refused.code}` : refused.code };

  const { meta, cause, code, errno } = Object(error) as {
    meta?: { driverAdapterError?: { cause?: DriverFault } };
    cause?: DriverFault;
    code?: string;
    errno?: number;
  };
  const fault = meta?.driverAdapterError?.cause ?? (cause?.kind ? cause : undefined);
  return fault ?? { originalCode: String(errno ?? code) };
}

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
  return Refusal.from(error) ?? error;
}
