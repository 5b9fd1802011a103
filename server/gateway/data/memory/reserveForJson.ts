import type { Share } from "./Share.ts";
import { stringBytes, weighBytes } from "./weigh.ts";

/** Waits for the memory that a request's JSON will take as text, as values, and as coerced values. */
export function reserveForJson(json: Buffer, share: Share): Promise<void> {
  const weight = weighBytes(json);
  return share.takeForInput(2 * stringBytes(weight) + weight.structure);
}
