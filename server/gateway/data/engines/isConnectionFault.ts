import { driverFaultOf } from "./driverFaultOf.ts";

/** PostgreSQL is going down, coming up or out of connections. */
const POSTGRESQL = /^(08(?!P01)\w{3}|57P0[1-5]|53300)$/;
/** MySQL's numbers for the same, and then its driver's for a socket that failed. */
const MYSQL = /^(1040|1053|1927|450(01|09|12|13|19|26|28|60|61))$/;
const PRISMA = /^(DatabaseNotReachable|ConnectionClosed|SocketTimeout|TooManyConnections)$/;
/** node-postgres gives these no code. */
const NODE_POSTGRES =
  /^(Connection terminated|Client has encountered a connection error|timeout expired$)/;

/** Whether a driver says that its server is away. No other code's error is mistaken for this. */
export function isConnectionFault(error: unknown): boolean {
  const { kind = "", originalCode = "" } = driverFaultOf(error);
  return (
    PRISMA.test(kind) ||
    POSTGRESQL.test(originalCode) ||
    MYSQL.test(originalCode) ||
    (error instanceof Error && NODE_POSTGRES.test(error.message))
  );
}

/** The same, for an error that is known to come from a driver, and so from the database's socket. */
export function isUnreachable(error: unknown): boolean {
  if (error instanceof AggregateError) return error.errors.some(isUnreachable);
  return "syscall" in Object(error) || isConnectionFault(error);
}

/** Whether PostgreSQL surely never got the statement. */
export function neverConnected(error: unknown): boolean {
  if (error instanceof AggregateError) return error.errors.every(neverConnected);
  const { syscall = "", code = "" } = Object(error) as NodeJS.ErrnoException;
  return /^(connect|getaddrinfo)$/.test(syscall) || /^(57P03|53300)$/.test(code);
}
