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
import type { WriteData } from "../input/WriteData.ts";
import { toColumnValues, type Values } from "../values/Values.ts";
import type { CheckContext } from "./CheckContext.ts";
import { mapLeaves } from "./Traversal.ts";
import type { WriteConditions } from "./WriteConditions.ts";

/**
 * The refusal that a new row is sure to get from its rules, worked out before it is inserted. If
 * the database then rejects the row, this error is given in place of the database's. Otherwise a
 * viewer with no right to the write could learn which unique values are taken.
 */
export async function predictRefusal(
  { finder, pendingRows }: CheckContext,
  model: Model,
  { conditions, data, values }: { conditions: WriteConditions; data: WriteData; values: Values },
): Promise<Error | undefined> {
  if (conditions.isEmpty) return undefined;
  const { ignorePending } = pendingRows;
  /** What is not known yet counts in the row's favour. */
  const optimistic = (filter: Filter, isPositive: boolean): Filter => {
    if (filter.kind === "exists" && !filter.relation.holdsForeignKey) {
      const isNested = data.nestedWrites.some(({ relation }) => relation === filter.relation);
      return isNested ? constant(isPositive) : NEVER;
    }
    if (columnsOf(filter).some((column) => column.defaultFrom && !values.has(column)))
      return constant(isPositive);
    if (filter.kind !== "exists") return filter;
    const { relation, where } = filter;
    const [isNew, rewritten] = [
      pendingRows.ofOpenSteps(relation.target),
      ignorePending(relation.target, where),
    ];
    return exists(relation, isPositive ? or([isNew, rewritten]) : and([not(isNew), rewritten]));
  };

  const read = columnsOf(conditions.all);
  const known = new Map([...values].filter(([column]) => read.includes(column)));
  const assuming = toColumnValues(model, [{ row: new Map(), values: known }]);
  const items = conditions.tests.map((test): Item => ({
    kind: "test",
    filter: mapLeaves(test, optimistic),
    assuming,
  }));
  return conditions.firstRefusal([{ results: await finder.evaluateWithoutRow(model, items) }]);
}
