import type { Model } from "../../../model/datamodel/Datamodel.ts";
import type { Filter } from "../../../model/tree/Filter.ts";
import type { Unique } from "../../../model/tree/parseUnique.ts";
import {
  isCheckCurrent,
  type LockedRow,
  lockExisting,
  lockMatched,
  lockTargets,
  type MatchedRow,
} from "../checks/LockedRow.ts";
import { requireSerialOrder } from "../checks/requireSerialOrder.ts";
import { conditionsForDelete, type WriteConditions } from "../checks/WriteConditions.ts";
import type { StoredRow } from "../values/StoredRow.ts";
import type { Writer } from "./Writer.ts";

/**
 * Deletes the rows of a mutation's `where`, and returns what `read` makes of them.
 *
 * @param read Is called once the rows are locked, and before they are deleted.
 */
export async function deleteTargets<R>(
  writer: Writer,
  model: Model,
  target: Unique | Filter,
  read: (rows: StoredRow[]) => R | Promise<R>,
): Promise<R> {
  const conditions = conditionsForDelete(model, writer.rights);
  writer.beginStep(model);
  writer.ruleChecker.expectWrites([model]);
  const lockedRows = await lockTargets(writer, conditions, target);
  const result = await read(lockedRows.map(({ row }) => row));
  await deleteLocked(writer, conditions, lockedRows);
  return result;
}

/** Deletes the rows that a nested write has found. */
export async function deleteMatched(
  writer: Writer,
  model: Model,
  matched: readonly MatchedRow[],
): Promise<void> {
  if (matched.length === 0) return;
  const conditions = conditionsForDelete(model, writer.rights);
  writer.beginStep(model);
  await deleteLocked(writer, conditions, await lockMatched(writer, conditions, matched));
}

async function deleteLocked(
  writer: Writer,
  conditions: WriteConditions,
  all: readonly LockedRow[],
): Promise<void> {
  const { model } = conditions;
  await writer.setRunner.run(all, async (set) => {
    const lockedRows = isCheckCurrent(writer, set[0]!)
      ? set
      : (await lockExisting(writer, conditions, set)).filter((locked) => !!locked);
    const rows = lockedRows.map(({ row }) => row);
    writer.setRunner.touch(model, rows);
    requireSerialOrder(model, conditions.all, lockedRows);
    await writer.tables.delete(model, rows);
    return [];
  });
}
