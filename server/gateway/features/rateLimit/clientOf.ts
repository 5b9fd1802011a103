import { hash } from "node:crypto";

/**
 * Tells the clients at one address apart by the credentials that they send, good or bad. There are
 * only 256 names, so made-up credentials cannot fill the counters, and a name gives none away.
 */
export function clientOf({ headers }: Request): string {
  const credentials = headers.get("authorization") ?? headers.get("cookie");
  return credentials === null ? "anonymous" : hash("sha256", credentials).slice(0, 2);
}
