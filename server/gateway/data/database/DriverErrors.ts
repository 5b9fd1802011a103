import type { Fault } from "./refusals/Fault.ts";

/** What an error may say of a database, other than that it refuses a statement. */
export type Symptom =
  /** There is no such schema, table or column. */
  | "absent"
  /** The role has no grant for a table or a column. */
  | "denied"
  | "statementTimeout"
  /** No connection of the driver's pool came free in time. */
  | "poolTimeout"
  /** The server is going down, coming up or out of connections, or its socket failed. */
  | "connectionFault"
  /** The server turned the connection away, so it surely never got the statement. */
  | "neverConnected"
  /** The fault is one of names, rights or resources, so its message may be logged. */
  | "quotesNoValue";

/** How to recognize and read the errors of one database's driver. */
export interface DriverErrors {
  /** Whether the error looks like this driver's, and so may quote a stored value. */
  resembles(error: Error): boolean;
  /** Undefined unless this database surely sent the error. */
  readFault(error: Error): Fault | undefined;
  /** The database's codes for each symptom. */
  readonly codes: Partial<Record<Symptom, RegExp>>;
  /** The driver's messages, for the symptoms that have no code of their own. */
  readonly messages?: Partial<Record<Symptom, RegExp>>;
}
