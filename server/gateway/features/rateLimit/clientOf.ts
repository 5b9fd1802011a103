import { hash } from "node:crypto";

/**
 * Tells the clients at one address apart by a hash of the credentials that they send, valid or not.
 * It has only 256 values, so made-up credentials cannot fill the counters, and it reveals nothing
 * about them.
 */
export function clientOf({ headers }: Request): string {
  const credentials = headers.get("authorization") ?? headers.get("cookie");
  return credentials === null ? "anonymous" : hash("sha256", credentials).slice(0, 2);
}
