import type { FieldNode } from "graphql";
import type { Selection } from "./Selection.ts";

/**
 * The results of an object's fields that take arguments or have fields of their own. They cannot
 * go by name, since two aliases of one field may ask for different things.
 */
export const PREFETCHED = Symbol("prefetched");

export interface Prefetched {
  [PREFETCHED]?: { slots: Slots; values: unknown[] };
}

/** For each place where a field is written, the index of its result. All rows of a list share it. */
export type Slots = ReadonlyMap<FieldNode, number>;

export function slotsFor(selections: readonly Selection[]): Slots {
  return new Map(
    selections.flatMap(({ nodes }, index) => nodes.map((node) => [node, index] as const)),
  );
}

/** Undefined if the object was not read for this field. */
export function prefetched(object: Prefetched, node: FieldNode): unknown {
  const results = object[PREFETCHED];
  const slot = results?.slots.get(node);
  return slot === undefined ? undefined : results!.values[slot];
}
