import type { StatementWatcher } from "./watchStatements.ts";

/** What a database needs to know of the request for which it runs a statement. */
export interface Requester {
  readonly id: string;
  /** Times its statements. */
  readonly watch: StatementWatcher | undefined;
  /** Cancels its reads. */
  readonly signal: AbortSignal | undefined;
  /** The pool that last gave it a connection. */
  admittedBy: object | undefined;
  /** Called before it writes. From then on, nothing is cancelled for the client's leaving. */
  runToEnd(): void;
}
