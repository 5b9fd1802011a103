import { refusalOf } from "./refusalOf.ts";

/** What a Prisma adapter makes of a driver's error. */
export interface DriverFault {
  kind?: string;
  originalCode?: string;
}

/** The database's code for an error, and Prisma's kind, whether or not Prisma has wrapped it. */
export function driverFaultOf(error: unknown): DriverFault {
  // No refusal may pass for an outage. Prisma takes a busy SQLite for one, and a trigger can raise any code.
  const refused = refusalOf(error)?.grounds.fault;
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
