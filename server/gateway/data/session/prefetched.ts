import type { FieldNode } from "graphql";
import type { Rights } from "../../model/policy/Rights.ts";

/**
 * The results of an object's fields that take arguments or have fields of their own. They cannot
 * go by name, since two aliases of one field may ask for different things.
 */
export const PREFETCHED = Symbol("prefetched");

export interface Prefetched {
  [PREFETCHED]?: {
    slots: Slots;
    values: unknown[];
    /** The row that they were read with, as opposed to a copy of it. */
    row?: object;
    reader?: Rights;
  };
}

/** For each place where a field is written, the index of its result. All rows of a list share it. */
export type Slots = ReadonlyMap<FieldNode, number>;

/** A row that only the compiled executor sees. Its columns are still cells, in slots as its relations are. */
export class RawRow {
  readonly slots: Slots;
  readonly values: readonly unknown[];

  constructor(slots: Slots, values: readonly unknown[]) {
    this.slots = slots;
    this.values = values;
  }
}

/** Undefined if the object was not read for this field. */
export function prefetched(object: Prefetched, node: FieldNode): unknown {
  const results = object[PREFETCHED];
  const slot = results?.slots.get(node);
  return slot === undefined ? undefined : results!.values[slot];
}
