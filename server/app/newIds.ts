import { v7 } from "uuid";
import type { Id } from "./Platform.ts";

/** A new key for each of these, for rows that plain SQL inserts. They ascend, as the gateway's do. */
export function newIds(originals: Id[]): Id[] {
  return originals.map(() => v7(undefined, new Uint8Array(16)));
}
