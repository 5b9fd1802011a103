import type { Model } from "../../../model/datamodel/Datamodel.ts";
import {
  and,
  columnsOf,
  constant,
  exists,
  type Filter,
  NEVER,
  not,
  or,
} from "../../../model/tree/Filter.ts";
import type { Item } from "../../../model/tree/Query.ts";
import type { Change } from "../Change.ts";
import { toColumnValues, type Values } from "../Values.ts";
import type { Writer } from "../Writer.ts";
import type { Permit } from "./Permit.ts";

/**
 * The refusal that a new row would get from its rules, as far as that is sure before it is inserted.
 * If the database refuses the row, this is the answer: otherwise a viewer with no right to the
 * write could learn which unique values are taken.
 */
export async function foresee(
  { rows, newRows }: Writer,
  model: Model,
  { permit, change, values }: { permit: Permit; change: Change; values: Values },
): Promise<Error | undefined> {
  if (permit.isFree) return undefined;
  const { view } = newRows;
  /** What is not known yet counts in the row's favour. */
  const atBest = (filter: Filter, isPositive: boolean): Filter => {
    if ("filters" in filter)
      return { ...filter, filters: filter.filters.map((inner) => atBest(inner, isPositive)) };
    if ("filter" in filter)
      return { ...filter, filter: atBest(filter.filter, isPositive !== (filter.kind === "not")) };
    if (filter.kind === "exists" && !filter.relation.holdsForeignKey) {
      const isNested = change.links.some(({ relation }) => relation === filter.relation);
      return isNested ? constant(isPositive) : NEVER;
    }
    if (columnsOf(filter).some((column) => column.defaultFrom && !values.has(column)))
      return constant(isPositive);
    if (filter.kind !== "exists") return filter;
    const { relation, where } = filter;
    const [isNew, seen] = [newRows.ofOpenSteps(relation.target), view(relation.target, where)];
    return exists(relation, isPositive ? or([isNew, seen]) : and([not(isNew), seen]));
  };

  const read = columnsOf(permit.all);
  const known = new Map([...values].filter(([column]) => read.includes(column)));
  const assuming = toColumnValues(model, [{ row: new Map(), values: known }]);
  const items = permit.tests.map((test): Item => ({
    kind: "test",
    filter: atBest(test, true),
    assuming,
  }));
  return permit.firstRefusal([{ results: await rows.ofBlankRow(model, items) }]);
}
