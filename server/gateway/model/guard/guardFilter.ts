import type { Model, Relation } from "../datamodel/Datamodel.ts";
import type { Rights } from "../policy/Rights.ts";
import { ALWAYS, and, columnsOf, exists, type Filter, holds, not, or } from "../tree/Filter.ts";
import { guardSearch } from "./guardSearch.ts";
import { leadingWalk } from "../tree/Walk.ts";
import { guardWalk } from "./guardWalk.ts";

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
  if (walk && !walk.start) return guardFilter(where, rights);
  const { reach, readsThrough } = rights.policies.field(relation);
  return and([
    visibleRows(relation.target, readsThrough ? "key" : "list", rights),
    rights.where(reach),
    guardFilter(where, rights),
  ]);
}

/**
 * Rewrites a viewer's filter to give what it would if hidden rows were absent and hidden values
 * null. The rules that it adds are trusted, and are not themselves guarded.
 *
 * @param isNegated Whether an odd number of NOTs lies above.
 */
export function guardFilter(filter: Filter, rights: Rights, isNegated = false): Filter {
  const guard = (inner: Filter): Filter => guardFilter(inner, rights, isNegated);
  switch (filter.kind) {
    case "constant":
      return filter;
    case "and":
      return and(filter.filters.map(guard));
    case "or":
      return or(filter.filters.map(guard));
    case "not":
      return not(guardFilter(filter.filter, rights, !isNegated));
    case "holds":
      return holds(guardFilter(filter.filter, rights));
    case "exists": {
      const isShown = holds(rights.where(rights.policies.field(filter.relation).read));
      const where = reachableRows(filter.relation, filter.where, rights);
      return and([isShown, exists(filter.relation, where)]);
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
      // A hidden value acts as null, and a comparison with null selects no row, negated or not. So
      // the result can be false when plain and true under NOT, and the column's index stays usable.
      return filter.kind === "null" || isNegated
        ? or([not(holds(isShown)), filter])
        : and([isShown, filter]);
    }
  }
}
