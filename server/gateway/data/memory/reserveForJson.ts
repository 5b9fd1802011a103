import { stringBytes, estimateBytes } from "./HeapEstimate.ts";
import type { RequestMemory } from "./RequestMemory.ts";

/** Waits for the memory that a request's JSON will take as text, as values, and as coerced values. */
export function reserveForJson(json: Buffer, memory: RequestMemory): Promise<void> {
  const estimate = estimateBytes(json);
  return memory.takeForInput(2 * stringBytes(estimate) + estimate.structure);
}
