import { driverFaultOf } from "./driverFaultOf.ts";
import { hasSymptom } from "./hasSymptom.ts";

/** The kinds of error by which Prisma's adapters report a lost connection. */
const PRISMA_KINDS = /^(DatabaseNotReachable|ConnectionClosed|SocketTimeout|TooManyConnections)$/;

/** Whether a driver says that its server is away. No other code's error is mistaken for this. */
export function isConnectionFault(error: unknown): boolean {
  return PRISMA_KINDS.test(driverFaultOf(error).kind ?? "") || hasSymptom(error, "connectionFault");
}

/** The same, for an error that is known to come from a driver, and so from the database's socket. */
export function isUnreachable(error: unknown): boolean {
  if (error instanceof AggregateError) return error.errors.some(isUnreachable);
  return "syscall" in Object(error) || isConnectionFault(error);
}

/** Whether the server surely never got the statement. */
export function neverConnected(error: unknown): boolean {
  if (error instanceof AggregateError) return error.errors.every(neverConnected);
  const { syscall = "" } = Object(error) as NodeJS.ErrnoException;
  return /^(connect|getaddrinfo)$/.test(syscall) || hasSymptom(error, "neverConnected");
}
