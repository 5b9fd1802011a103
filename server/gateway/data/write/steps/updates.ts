import type { Column, Model } from "../../../model/datamodel/Datamodel.ts";
import { and, columnsOf, type Filter } from "../../../model/tree/Filter.ts";
import type { Unique } from "../../../model/tree/parseUnique.ts";
import { groupBy } from "../../../model/tree/values/tuples.ts";
import { checkAfterLinks, traversalsOfWrittenLinks } from "../checks/checkAfterLinks.ts";
import { checkNewValues } from "../checks/checkNewValues.ts";
import {
  isCheckCurrent,
  type LockedRow,
  lockExisting,
  lockMatched,
  lockTargets,
  type MatchedRow,
} from "../checks/LockedRow.ts";
import { requireSerialOrder } from "../checks/requireSerialOrder.ts";
import { conditionsForUpdate, type UpdateConditions } from "../checks/WriteConditions.ts";
import { modelsChangedBy, type WriteData } from "../input/WriteData.ts";
import { WriteDataParser } from "../input/WriteDataParser.ts";
import { calculate, calculatedColumns } from "../values/calculate.ts";
import { nestedTasksOf } from "../values/NestedTask.ts";
import type { StoredRow } from "../values/StoredRow.ts";
import { isSame, keepFilledColumns, supplyUpdatedAt } from "../values/supplyValues.ts";
import type { RowUpdate, Values } from "../values/Values.ts";
import { runNestedWrites } from "./runNestedWrites.ts";
import { type InheritedKey, valuesWithKeys } from "./valuesWithKeys.ts";
import type { Writer } from "./Writer.ts";

/** A row that is to be updated, and the `data` to update it with. */
export interface Edit extends MatchedRow {
  data: WriteData;
  inherited?: InheritedKey;
}

interface EditWithConditions extends Edit {
  conditions: UpdateConditions;
  /** Undefined until the row is locked, and again if its conditions have changed since. */
  locked: LockedRow | undefined;
}

type PlannedEdit = EditWithConditions & RowUpdate;

/** Updates the rows of a mutation's `where`, and returns them as they then are. */
export async function updateTargets(
  writer: Writer,
  model: Model,
  target: Unique | Filter,
  data: WriteData,
  onMatched?: (rows: number) => void,
): Promise<StoredRow[]> {
  const conditions = conditionsForUpdate(model, writer.rights, data);
  writer.beginStep(model, conditions.after, data);
  writer.ruleChecker.expectWrites([model, ...modelsChangedBy(data)]);
  const lockedRows = await lockTargets(
    writer,
    conditions.before,
    target,
    columnsToRead({ data, conditions }),
  );
  onMatched?.(lockedRows.length);
  const edits = lockedRows.map((locked) => ({ row: locked.row, data, conditions, locked }));
  return updateLocked(writer, model, edits);
}

/** Updates the rows that a nested write has found. */
export async function updateMatched(
  writer: Writer,
  model: Model,
  edits: readonly Edit[],
): Promise<void> {
  const withConditions = edits.map((edit): EditWithConditions => {
    const conditions = conditionsForUpdate(
      model,
      writer.rights,
      edit.data,
      edit.inherited?.relation,
    );
    writer.beginStep(model, conditions.after, edit.data);
    return { ...edit, conditions, locked: undefined };
  });
  await updateLocked(writer, model, await withLocks(writer, withConditions, lockMatched));
}

async function updateLocked(
  writer: Writer,
  model: Model,
  edits: readonly EditWithConditions[],
): Promise<StoredRow[]> {
  const given = await valuesWithKeys(writer, edits);
  // A row must not come to refer to one that has yet to be allowed.
  if (edits.some(({ inherited }) => !inherited)) await writer.pendingRows.finish();
  const planned = edits.map((edit, index) => withLinkRules(writer, model, edit, given[index]!));
  return writer.setRunner.run(planned, async (set) => {
    const isLocked = set.every(({ locked }) => locked && isCheckCurrent(writer, locked));
    return updateSet(writer, model, isLocked ? set : await withLocks(writer, set, lockExisting));
  });
}

/** Checks and updates one set of locked rows, and runs their nested writes. */
async function updateSet(
  writer: Writer,
  model: Model,
  edits: readonly PlannedEdit[],
): Promise<StoredRow[]> {
  writer.setRunner.touch(
    model,
    edits.map(({ row }) => row),
  );
  await writer.foreignKeyCheck.beforeUpdate(model, edits);
  const parser = new WriteDataParser(writer.rights.policies, writer.columnTypes);
  const updates = edits.map((edit): PlannedEdit => ({ ...edit, values: new Map(edit.values) }));
  for (const update of updates) {
    await calculate(update.data, update, parser);
    supplyUpdatedAt(model, update.values, writer);
  }

  let checked = await checkNewValues(writer, model, updates);
  const nestedGoFirst =
    checked instanceof Error && (await mayRunNestedFirst(writer, model, updates));
  if (nestedGoFirst) {
    await runNestedWrites(writer, nestedTasksOf(updates));
    await lockExisting(writer, updates[0]!.conditions.before, [{ row: updates[0]!.row }]);
    checked = await checkNewValues(writer, model, updates);
  }
  if (checked instanceof Error) throw checked;
  if (updates.length > 1) {
    const conditions = groupBy(updates, ({ conditions }) => conditions.before.key).map(
      ([u]) => u!.conditions,
    );
    const rule = and(conditions.flatMap(({ before, after }) => [before.all, after.all]));
    const changed = new Set(updates.flatMap(({ values }) => [...values.keys()]));
    requireSerialOrder(model, rule, [...updates.map(({ locked }) => locked!), ...checked], changed);
  }

  const rows = await writer.tables.update(model, updates, updates[0]?.data.path);
  const written = updates.map((update, index) => ({ ...update, row: rows[index]! }));
  for (const group of groupBy(written, ({ conditions }) => conditions.after.key)) {
    const rows = group.map(({ row }) => row);
    writer.endCheck.add(group[0]!.conditions.after, rows);
  }
  if (nestedGoFirst) return rows;
  const position = writer.history.entries.length;
  await runNestedWrites(writer, nestedTasksOf(written));
  await checkAfterLinks(writer, model, updates, rows, position);
  return rows;
}

/** The columns whose old values the update or its checks need. */
function columnsToRead(edit: Pick<EditWithConditions, "data" | "conditions">): Column[] {
  const inRule =
    traversalsOfWrittenLinks(edit).length > 0 ? columnsOf(edit.conditions.before.all) : [];
  return [...calculatedColumns(edit.data), ...inRule];
}

/**
 * Whether an update whose new values were refused may run its nested writes first, and try again. A
 * rule may need that order, as when only a post with a tag may be published.
 */
async function mayRunNestedFirst(
  writer: Writer,
  model: Model,
  updates: readonly PlannedEdit[],
): Promise<boolean> {
  if (updates.length > 1 || nestedTasksOf(updates).length === 0) return false;
  const unchanged = { ...updates[0]!, values: new Map() };
  return !((await checkNewValues(writer, model, [unchanged])) instanceof Error);
}

/**
 * Adds the rules of the columns that the edit changes through a relation. Another relation may
 * share such a column, and then its rule applies too.
 */
function withLinkRules(
  { rights }: Writer,
  model: Model,
  edit: EditWithConditions,
  values: Values,
): PlannedEdit {
  const { row, data, inherited } = edit;
  const relinked = [...values.keys()].filter(
    (column) =>
      !data.assignments.has(column) && !isSame(column, row.get(column)!, values.get(column)!),
  );
  keepFilledColumns(relinked, rights);
  const ruled = relinked.filter((column) => rights.policies.field(column).updateByLink !== true);
  if (ruled.length === 0) return { ...edit, values };
  const conditions = conditionsForUpdate(model, rights, data, inherited?.relation, ruled);
  return { ...edit, values, conditions, locked: undefined };
}

/** Locks and checks each row under its own conditions, and drops those that are gone. */
async function withLocks<E extends EditWithConditions>(
  writer: Writer,
  edits: readonly E[],
  lockRows: typeof lockExisting,
): Promise<E[]> {
  const lockedRows = new Map<E, LockedRow | undefined>();
  for (const group of groupBy(edits, ({ conditions }) => conditions.before.key)) {
    const columns = new Set<Column>(group.flatMap(columnsToRead));
    const found = await lockRows(writer, group[0]!.conditions.before, group, [...columns]);
    group.forEach((edit, index) => lockedRows.set(edit, found[index]));
  }
  return edits.flatMap((edit) => {
    const locked = lockedRows.get(edit);
    // The row is now locked, so only this mutation can make it stop matching its `where`.
    return locked ? [{ ...edit, row: locked.row, locked, where: undefined }] : [];
  });
}
