import type { Id } from "./Platform.ts";

export function isSameId(a: Id | null, b: Id | null): boolean {
  return a && b ? Buffer.compare(a, b) === 0 : a === b;
}
