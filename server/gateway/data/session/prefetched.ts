import type { FieldNode } from "graphql";
import type { Rights } from "../../model/policy/Rights.ts";

/**
 * The key under which a row holds the results of its fields that take arguments or have fields of
 * their own. They cannot be stored by name, since two aliases of one field may ask for different
 * things.
 */
export const PREFETCHED = Symbol("prefetched");

/** An object that may hold results that were read along with it. */
export interface Prefetched {
  [PREFETCHED]?: {
    slots: Slots;
    values: unknown[];
    /** The row that they were read with, as opposed to a copy of it. */
    row?: object;
    reader?: Rights;
  };
}

/**
 * For each field node of the document, the index of its result. All rows of a list share one map.
 */
export type Slots = ReadonlyMap<FieldNode, number>;

/**
 * A row that only the compiled executor sees. Its columns are undecoded cells, and have slots as
 * its relations do.
 */
export class RawRow {
  readonly slots: Slots;
  readonly values: readonly unknown[];

  constructor(slots: Slots, values: readonly unknown[]) {
    this.slots = slots;
    this.values = values;
  }
}

/** The result that was read for a field along with its object. Undefined if there is none. */
export function prefetched(object: Prefetched, node: FieldNode): unknown {
  const results = object[PREFETCHED];
  const slot = results?.slots.get(node);
  return slot === undefined ? undefined : results!.values[slot];
}
