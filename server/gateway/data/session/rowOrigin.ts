import type { Model } from "../../model/datamodel/Datamodel.ts";
import type { Rights } from "../../model/policy/Rights.ts";
import type { Row } from "../../model/tree/Query.ts";
import { PREFETCHED, type Prefetched } from "./prefetched.ts";

/**
 * The rights that each row of `ctx.db` was read with. It goes by identity, since a copy of a row
 * may have been mixed with anything.
 */
const readers = new WeakMap<object, Rights>();

/**
 * Notes that a row or a list of rows, and every row that they include, was read with these rights.
 */
export function noteReader(model: Model, result: unknown, rights: Rights): void {
  if (rights.isUnguarded || typeof result !== "object" || result === null) return;
  if (Array.isArray(result)) {
    for (const row of result) noteReader(model, row, rights);
    return;
  }
  readers.set(result, rights);
  for (const { name, target } of model.relations) noteReader(target, (result as Row)[name], rights);
}

/** Whether this very object was read through the guard with these rights. */
export function isGuarded(row: Row & Prefetched, rights: Rights): boolean {
  return isDerivedFor(row, rights) || readers.get(row) === rights;
}

/**
 * Whether a derived read made this very object, for these rights. A plan has no viewer, so a row's
 * reader is recorded when its first field is resolved, before any resolver can keep the row.
 */
export function isDerivedFor(row: Row & Prefetched, rights: Rights): boolean {
  const results = row[PREFETCHED];
  return results?.row === row && (results.reader ??= rights) === rights;
}
