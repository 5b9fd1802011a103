import type { Model } from "../../../model/datamodel/Datamodel.ts";
import { columnsOf } from "../../../model/tree/Filter.ts";
import { groupBy } from "../../../model/tree/values/tuples.ts";
import type { WriteData } from "../input/WriteData.ts";
import { cellsOf, type StoredRow, toRow } from "../values/StoredRow.ts";
import type { RowUpdate } from "../values/Values.ts";
import type { CheckContext } from "./CheckContext.ts";
import { checkNewValues } from "./checkNewValues.ts";
import { allTraversalsOf, type Traversal } from "./Traversal.ts";
import type { UpdateConditions } from "./WriteConditions.ts";

interface LinkingUpdate {
  data: WriteData;
  conditions: UpdateConditions;
}

/**
 * Checks updated rows again after their many-to-many links are written. Each link needs its row's
 * update rule, which was tested only before them all. That is enough if just one link could break
 * the rule, since it could have gone last. If more could, the rule must also hold after them, with
 * the row's old values or its new ones.
 *
 * @param rows The updated rows, in the order of `updates`.
 * @param position The length of the history before the links were written.
 */
export async function checkAfterLinks(
  context: CheckContext,
  model: Model,
  updates: readonly (LinkingUpdate & RowUpdate)[],
  rows: readonly StoredRow[],
  position: number,
): Promise<void> {
  const linked = updates.flatMap((update, index) => {
    const { before } = update.conditions;
    const changed = columnsOf(before.all).filter((column) => update.values.has(column));
    const values = toRow(changed, cellsOf(update.row, changed));
    const conditions = { before, after: before };
    return traversalsOfWrittenLinks(update).length > 0
      ? [{ ...update, row: rows[index]!, values, conditions }]
      : [];
  });
  const traversals = groupBy(linked, ({ data }) => data).flatMap(([first]) =>
    traversalsOfWrittenLinks(first!),
  );
  let count = 0;
  for (const entry of context.history.entries.slice(position)) {
    if (entry.action !== "link") continue;
    const couldBreak = ({ relation, isPositive }: Traversal): boolean =>
      relation.joinTable!.name === entry.relation.joinTable!.name && isPositive !== entry.isLinked;
    if (traversals.some(couldBreak)) count += entry.count;
  }
  if (count <= 1 || !((await checkNewValues(context, model, linked)) instanceof Error)) return;
  const asTheyAre = linked.map((update) => ({ ...update, values: new Map() }));
  const checked = await checkNewValues(context, model, asTheyAre);
  if (checked instanceof Error) throw checked;
}

/** The places where a row's rule follows a many-to-many relation that its `data` writes. */
export function traversalsOfWrittenLinks({ data, conditions }: LinkingUpdate): Traversal[] {
  const tables = new Set(
    data.nestedWrites.flatMap(({ relation }) => relation.joinTable?.name ?? []),
  );
  if (tables.size === 0) return [];
  return allTraversalsOf(conditions.before.all).filter(({ relation }) =>
    tables.has(relation.joinTable?.name ?? ""),
  );
}
