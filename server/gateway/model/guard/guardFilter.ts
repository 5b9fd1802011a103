import type { Model, Relation } from "../datamodel/Datamodel.ts";
import type { Rights } from "../policy/Rights.ts";
import { ALWAYS, and, columnsOf, exists, type Filter, holds, not, or } from "../tree/Filter.ts";
import { guardSearch } from "./guardSearch.ts";
import { leadingWalk } from "../tree/Walk.ts";
import { guardWalk, withinWalk } from "./guardWalk.ts";
import { needsShield, shieldFilter } from "./shield.ts";

/**
 * How the rows were asked for: by any condition, by their key, or as rows that a hand-written
 * resolver has already chosen to show.
 */
export type Access = "list" | "key" | "granted";

/** The rows of a model that exist, as far as this viewer can tell. */
export function visibleRows(model: Model, access: Access, rights: Rights): Filter {
  if (access === "granted") return ALWAYS;
  const { read, readByKey } = rights.policies.model(model);
  return access === "key" ? or([rights.where(read), rights.where(readByKey)]) : rights.where(read);
}

/** The rows at the far end of a relation that match `where` and that the viewer may reach. */
export function reachableRows(relation: Relation, where: Filter, rights: Rights): Filter {
  const walk = leadingWalk(where)?.walk;
  // A walk from this row is held to the relation's rules at each step, the last one included.
  if (walk && !walk.start) return guardFilter(where, rights, withinWalk(walk, rights));
  const reachable = withinReach(relation, rights);
  return and([reachable, guardFilter(where, rights, reachable)]);
}

/** The rows at the far end of a relation that the viewer may reach. */
export function withinReach(relation: Relation, rights: Rights): Filter {
  const { reach, readsThrough } = rights.policies.field(relation);
  return and([
    visibleRows(relation.target, readsThrough ? "key" : "list", rights),
    rights.where(reach),
  ]);
}

/**
 * Rewrites a viewer's filter to give what it would if hidden rows were absent and hidden values
 * null. The rules that it adds are trusted, and are not themselves guarded.
 *
 * @param visible The rows to which the caller keeps it, if they are fewer than a lookup would find.
 * @param isNegated Whether an odd number of NOTs lies above.
 */
export function guardFilter(
  filter: Filter,
  rights: Rights,
  visible?: Filter,
  isNegated = false,
): Filter {
  const guard = (inner: Filter): Filter => guardFilter(inner, rights, visible, isNegated);
  const shield = (test: Filter, isShown: Filter, model: Model): Filter =>
    needsShield(test)
      ? shieldFilter(test, and([isShown, visible ?? visibleRows(model, "key", rights)]))
      : test;
  switch (filter.kind) {
    case "constant":
      return filter;
    case "and":
    case "andThen":
      return and(filter.filters.map(guard));
    case "or":
      return or(filter.filters.map(guard));
    case "not":
      return not(guardFilter(filter.filter, rights, visible, !isNegated));
    case "holds":
      return holds(guardFilter(filter.filter, rights, visible));
    case "exists": {
      const isShown = holds(rights.where(rights.policies.field(filter.relation).read));
      const where = reachableRows(filter.relation, filter.where, rights);
      return and([isShown, shield(exists(filter.relation, where), isShown, filter.relation.model)]);
    }
    case "search":
      return guardSearch(filter, rights);
    case "walk":
      return guardWalk(filter, rights);
    default: {
      if (filter.column.isRowId) return filter;
      const isShown = and(
        columnsOf(filter).map((column) => rights.where(rights.policies.field(column).read)),
      );
      const test = shield(filter, isShown, filter.column.model);
      // A hidden value acts as null, and a comparison with null selects no row, negated or not. So
      // the result can be false when plain and true under NOT, and the column's index stays usable.
      return filter.kind === "null" || isNegated
        ? or([not(holds(isShown)), test])
        : and([isShown, test]);
    }
  }
}
