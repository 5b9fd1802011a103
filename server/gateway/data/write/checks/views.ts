import type { Model } from "../../../model/datamodel/Datamodel.ts";
import { and, exists, type Filter, NEVER, not, or, reaches } from "../../../model/tree/Filter.ts";
import { groupBy } from "../../../model/tree/tuples.ts";
import { among, type StoredRow } from "../StoredRow.ts";
import { mapHops } from "./hops.ts";

/** Rewrites a condition on a model's rows, so that it passes over rows that do not count yet. */
export type View = (model: Model, filter: Filter, isPositive?: boolean) => Filter;

type Rows = readonly { model: Model; row: StoredRow }[];

/**
 * The `own` rows see each other. Any other row sees none of the `unchecked` ones.
 *
 * @param isOneStep If not, each own row may speak against the others, whichever comes first.
 */
export function viewFrom(own: Rows, unchecked: Rows, isOneStep: boolean): View {
  const isOwn = filtersFor(own);
  const isNew = filtersFor(unchecked);
  const models = new Set(unchecked.map(({ model }) => model));
  const count = (rows: Rows, model: Model): number => rows.filter((r) => r.model === model).length;
  const isAffected = (filter: Filter): boolean => reaches(filter, (model) => models.has(model));

  const ofOldRow: View = (model, filter, isPositive = true) => {
    const seen = through(filter, ofOldRow, isPositive);
    const isOld = not(isNew(model));
    return and([isPositive || isOneStep ? isOld : or([isOld, isOwn(model)]), seen]);
  };
  const ofAnyRow: View = (model, filter, isPositive = true) => {
    if (!isAffected(filter) && count(own, model) === count(unchecked, model)) return filter;
    const ofOld = ofOldRow(model, filter, isPositive);
    if (!isPositive && !isOneStep) return ofOld;
    return or([and([isOwn(model), through(filter, ofAnyRow, isPositive)]), ofOld]);
  };
  return ofAnyRow;
}

/** Applies a view at the far end of each relation that a filter follows. */
export function through(filter: Filter, view: View, isPositive = true): Filter {
  return mapHops(
    filter,
    (hop) => exists(hop.relation, view(hop.relation.target, hop.where, hop.isPositive)),
    isPositive,
  );
}

/** Gives the filter for a model's rows among these. Each is made only once. */
export function filtersFor(rows: Rows): (model: Model) => Filter {
  const groups = new Map(groupBy(rows, ({ model }) => model).map((all) => [all[0]!.model, all]));
  const filters = new Map<Model, Filter>();
  return (model) => {
    const own = groups.get(model)?.map(({ row }) => row);
    if (own && !filters.has(model)) filters.set(model, among(model, own));
    return filters.get(model) ?? NEVER;
  };
}
