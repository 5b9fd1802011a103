import { randomUUID } from "node:crypto";
import type { Requester } from "../../data/store/Requester.ts";
import type { StatementWatcher } from "../../data/store/watchStatements.ts";
import { rewriteOf } from "./Rewrite.ts";

/** An id from outside goes into logs and a header, so it must be short and plain. */
const ACCEPTABLE_ID = /^[\w.:=+/-]{1,128}$/;

/** What is known of one request, from its arrival to its response. */
export class RequestRecord implements Requester {
  readonly id: string;
  readonly startedAt = performance.now();
  /** Set once the document has proved valid. */
  operation: { type: string; name: string | undefined } | undefined;
  errorCodes: string[] | undefined;
  traceId: string | undefined;
  watch: StatementWatcher | undefined;
  admittedBy: object | undefined;
  /**
   * Aborted when the client disconnects, to cancel the request's reads. It is set only while that
   * is safe: as a query executes, until the query writes or is answered.
   */
  signal: AbortSignal | undefined;

  constructor(request: Request) {
    const given = request.headers.get("x-request-id");
    this.id = given !== null && ACCEPTABLE_ID.test(given) ? given : randomUUID();
  }

  runToEnd(): void {
    this.signal = undefined;
  }

  get elapsedMs(): number {
    return roundMs(performance.now() - this.startedAt);
  }
}

export function roundMs(milliseconds: number): number {
  return Math.round(milliseconds * 100) / 100;
}

/** The record is kept on the request, since a `WeakMap` would slow every garbage collection. */
const RECORD = Symbol("record");

export function recordOf(request: Request & { [RECORD]?: RequestRecord }): RequestRecord {
  if (request[RECORD]) return request[RECORD];
  const original = rewriteOf(request)?.original;
  return (request[RECORD] = original ? recordOf(original) : new RequestRecord(request));
}
