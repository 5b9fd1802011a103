import type { IncomingMessage } from "node:http";

/**
 * Turns an empty parsed body, such as `{}`, back into text, so that the request gets its error.
 * Yoga ignores a body that a framework has parsed if it has no keys, and then waits for ever on a
 * stream that has ended.
 */
export function restoreEmptyBody(request: object & { body?: unknown }, raw: IncomingMessage): void {
  if (raw.readableEnded && Object.keys(request.body ?? {}).length === 0)
    request.body = JSON.stringify(request.body ?? null);
}
