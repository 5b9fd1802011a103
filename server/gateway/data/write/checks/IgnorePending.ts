import type { Model } from "../../../model/datamodel/Datamodel.ts";
import { and, exists, type Filter, NEVER, not, or, reaches } from "../../../model/tree/Filter.ts";
import { groupBy } from "../../../model/tree/tuples.ts";
import { among, type StoredRow } from "../values/StoredRow.ts";
import { mapTraversals } from "./Traversal.ts";

/** Rewrites a condition on a model's rows, so that it passes over rows that do not count yet. */
export type IgnorePending = (model: Model, filter: Filter, isPositive?: boolean) => Filter;

type ModelRows = readonly { model: Model; row: StoredRow }[];

/**
 * The `own` rows see each other. Any other row sees none of the `unchecked` ones.
 *
 * @param isOneStep If not, each own row may speak against the others, whichever comes first.
 */
export function createIgnorePending(
  own: ModelRows,
  pending: ModelRows,
  isOneStep: boolean,
): IgnorePending {
  const isOwn = filtersFor(own);
  const isPending = filtersFor(pending);
  const models = new Set(pending.map(({ model }) => model));
  const count = (rows: ModelRows, model: Model): number =>
    rows.filter((r) => r.model === model).length;
  const isAffected = (filter: Filter): boolean => reaches(filter, (model) => models.has(model));

  const ofOldRow: IgnorePending = (model, filter, isPositive = true) => {
    const rewritten = acrossRelations(filter, ofOldRow, isPositive);
    const isOld = not(isPending(model));
    return and([isPositive || isOneStep ? isOld : or([isOld, isOwn(model)]), rewritten]);
  };
  const ofAnyRow: IgnorePending = (model, filter, isPositive = true) => {
    if (!isAffected(filter) && count(own, model) === count(pending, model)) return filter;
    const ofOld = ofOldRow(model, filter, isPositive);
    if (!isPositive && !isOneStep) return ofOld;
    return or([and([isOwn(model), acrossRelations(filter, ofAnyRow, isPositive)]), ofOld]);
  };
  return ofAnyRow;
}

/** Applies a view at the far end of each relation that a filter follows. */
export function acrossRelations(
  filter: Filter,
  ignorePending: IgnorePending,
  isPositive = true,
): Filter {
  return mapTraversals(
    filter,
    (traversal) =>
      exists(
        traversal.relation,
        ignorePending(traversal.relation.target, traversal.where, traversal.isPositive),
      ),
    isPositive,
  );
}

/** Gives the filter for a model's rows among these. Each is made only once. */
export function filtersFor(rows: ModelRows): (model: Model) => Filter {
  const groups = new Map(groupBy(rows, ({ model }) => model).map((all) => [all[0]!.model, all]));
  const filters = new Map<Model, Filter>();
  return (model) => {
    const own = groups.get(model)?.map(({ row }) => row);
    if (own && !filters.has(model)) filters.set(model, among(model, own));
    return filters.get(model) ?? NEVER;
  };
}
