import type { IncomingMessage } from "node:http";

/**
 * Yoga takes a body that a framework has parsed, unless it has no keys, as `{}` has none. It then
 * waits for ever on a stream that has ended. Given as text, such a body gets its error.
 */
export function restoreEmptyBody(request: object & { body?: unknown }, raw: IncomingMessage): void {
  if (raw.readableEnded && Object.keys(request.body ?? {}).length === 0)
    request.body = JSON.stringify(request.body ?? null);
}
