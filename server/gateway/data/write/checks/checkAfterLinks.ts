import type { Model } from "../../../model/datamodel/Datamodel.ts";
import { columnsOf } from "../../../model/tree/Filter.ts";
import { groupBy } from "../../../model/tree/tuples.ts";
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
 * Each many-to-many link needs the rule of its row, which was tested ahead of them all. One that
 * could break that rule can go last. If there are more, the rule has to hold after them as well,
 * with the row's old values or its new ones.
 *
 * @param position That of the log before the links.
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

/** Where a row's rule follows a many-to-many relation that its change writes. */
export function traversalsOfWrittenLinks({ data, conditions }: LinkingUpdate): Traversal[] {
  const tables = new Set(
    data.nestedWrites.flatMap(({ relation }) => relation.joinTable?.name ?? []),
  );
  if (tables.size === 0) return [];
  return allTraversalsOf(conditions.before.all).filter(({ relation }) =>
    tables.has(relation.joinTable?.name ?? ""),
  );
}
