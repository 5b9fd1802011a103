import type { Model } from "../../../model/datamodel/Datamodel.ts";
import { and, exists, type Filter, NEVER, not, or, reaches } from "../../../model/tree/Filter.ts";
import { groupBy } from "../../../model/tree/values/tuples.ts";
import { among, type StoredRow } from "../values/StoredRow.ts";
import { mapTraversals } from "./Traversal.ts";

/** Rewrites a filter on a model's rows so that it ignores pending rows. See `PendingRows`. */
export type IgnorePending = (model: Model, filter: Filter, isPositive?: boolean) => Filter;

type ModelRows = readonly { model: Model; row: StoredRow }[];

/**
 * Returns a rewrite under which the `own` rows see one another, and no other row sees a `pending`
 * one.
 *
 * @param own The pending rows of the steps that are being inserted or checked.
 * @param isOneStep If false, each own row also counts against the others under a negation,
 *   whichever of them comes first.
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

/** Applies the rewrite at the far end of each relation that a filter follows. */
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

/** Returns a function that gives the filter for one model's rows among these, and caches it. */
export function filtersFor(rows: ModelRows): (model: Model) => Filter {
  const groups = new Map(groupBy(rows, ({ model }) => model).map((all) => [all[0]!.model, all]));
  const filters = new Map<Model, Filter>();
  return (model) => {
    const own = groups.get(model)?.map(({ row }) => row);
    if (own && !filters.has(model)) filters.set(model, among(model, own));
    return filters.get(model) ?? NEVER;
  };
}
