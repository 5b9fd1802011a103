import type { Model } from "../../../model/datamodel/Datamodel.ts";
import { columnsOf } from "../../../model/tree/Filter.ts";
import { groupBy } from "../../../model/tree/values/tuples.ts";
import { assumptionsOf, type RowUpdate } from "../values/Values.ts";
import type { CheckContext } from "./CheckContext.ts";
import type { CheckedRow } from "./RuleChecker.ts";
import type { UpdateConditions } from "./WriteConditions.ts";

/** A row's update, with the conditions that it must meet. */
export interface UpdateToCheck extends RowUpdate {
  conditions: UpdateConditions;
}

/**
 * Checks rows as they would be with their new values, while every other row is as it is. A refusal
 * is returned, not thrown.
 */
export async function checkNewValues(
  { ruleChecker, pendingRows: { ignorePending } }: CheckContext,
  model: Model,
  updates: readonly UpdateToCheck[],
): Promise<CheckedRow[] | Error> {
  let all: CheckedRow[] = [];
  const ruled = updates.filter(({ conditions }) => !conditions.after.isEmpty);
  for (const group of groupBy(ruled, ({ conditions }) => conditions.after.key)) {
    const conditions = group[0]!.conditions.after;
    const tests = conditions.tests.map((test) => ignorePending(model, test));
    for (const { rows, assuming } of assumptionsOf(model, group, columnsOf(conditions.all))) {
      const checked = await ruleChecker.findAgain(model, rows, { tests, assuming });
      const refusal = conditions.firstRefusal(checked, rows.length);
      if (refusal) return refusal;
      all = all.concat(checked);
    }
  }
  return all;
}
