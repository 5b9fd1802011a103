import type { Column, Model, Relation } from "../../../model/datamodel/Datamodel.ts";
import { ALWAYS, matching } from "../../../model/tree/Filter.ts";
import type { Cell } from "../../../model/tree/values/cells.ts";
import { type Attempt, restricted } from "../../database/refusals/Refusal.ts";
import { canonicalKey, cellsOf, idOf, type StoredRow, toRow } from "../values/StoredRow.ts";
import { applied, type RowUpdate } from "../values/Values.ts";
import type { RowFinder } from "./RowFinder.ts";
import type { Pair, TableWriter } from "./TableWriter.ts";

/** Emulates the `onDelete` actions of `relationMode = "prisma"`, before these rows are deleted. */
export async function runDeleteActions(
  tables: TableWriter,
  model: Model,
  rows: readonly StoredRow[],
  deleting = new Set<string>(),
): Promise<void> {
  const relations = emulatedTo(model);
  if (relations.length === 0) return;
  for (const row of rows) deleting.add(idOf(model, row));
  const isRestricting = ({ restrictsDelete }: Relation): number => Number(restrictsDelete);

  for (const relation of relations.sort((a, b) => isRestricting(b) - isRestricting(a))) {
    const pairs = await referringTo(tables.finder, relation, rows);
    if (relation.joinTable) {
      await tables.link(relation, pairs, false);
      continue;
    }
    const referrers = pairs.flatMap(([row]) =>
      deleting.has(idOf(relation.model, row)) ? [] : row,
    );
    if (referrers.length === 0) continue;
    if (relation.restrictsDelete) throw restricted({ model, action: "delete" }, relation);
    if (relation.onDelete === "Cascade") await tables.delete(relation.model, referrers, deleting);
    else
      await tables.update(
        relation.model,
        referrers.map((row) => ({ row, values: cleared(relation.near) })),
      );
  }
}

/**
 * Emulates the `onUpdate` actions, before these rows are updated. Returns a function that does the
 * rest once the rows have their new keys.
 */
export async function runUpdateActions(
  tables: TableWriter,
  model: Model,
  updates: readonly RowUpdate[],
  attempt: Attempt,
): Promise<() => Promise<void>> {
  const followUps: (() => Promise<unknown>)[] = [];
  for (const relation of emulatedTo(model)) {
    const { far } = relation;
    if (!far.some((column) => attempt.columns!.includes(column))) continue;
    const textOf = (row: StoredRow): string => canonicalKey(far, cellsOf(row, far));
    const moving = updates.filter((update) => textOf(update.row) !== textOf(applied(update)));
    const { onUpdate } = relation;
    if (!relation.joinTable && (onUpdate === "Cascade" || onUpdate === "SetNull")) {
      followUps.push(() => updateReferrers(tables, relation, moving));
      continue;
    }
    const rows = moving.map(({ row }) => row);
    const pairs = await referringTo(tables.finder, relation, rows);
    if (pairs.length === 0) continue;
    if (!relation.joinTable) throw restricted(attempt, relation);
    const moved = new Map(moving.map((update) => [idOf(model, update.row), applied(update)]));
    const after = (owner: Model, row: StoredRow): StoredRow => moved.get(idOf(owner, row)) ?? row;
    const relinked = pairs.map(([a, b]): Pair => [after(relation.model, a), after(model, b)]);
    await tables.link(relation, pairs, false);
    followUps.push(() => tables.link(relation, relinked, true));
  }
  return async () => {
    for (const followUp of followUps) await followUp();
  };
}

/**
 * Cascades new keys to the rows that refer to the old ones, or sets null there. Those rows are
 * found only now, since another cascade may have changed them.
 */
async function updateReferrers(
  tables: TableWriter,
  relation: Relation,
  moved: readonly RowUpdate[],
): Promise<void> {
  const { model, near, far, onUpdate } = relation;
  const updates: RowUpdate[] = [];
  for (const update of moved) {
    const where = matching(near, [cellsOf(update.row, far)]);
    const values =
      onUpdate === "Cascade" ? toRow(near, cellsOf(applied(update), far)) : cleared(near);
    for (const { row } of await tables.finder.find(model, where, { lock: true }))
      updates.push({ row, values });
  }
  await tables.update(model, updates);
}

/** The values that set a foreign key to null. Its required columns, such as a tenant's id, stay. */
export function cleared(key: readonly Column[]): Map<Column, Cell> {
  return new Map(key.filter((column) => !column.isRequired).map((column) => [column, null]));
}

/**
 * The relations to a model whose referential actions the gateway runs, in place of the database.
 */
export function emulatedTo({ referrers, relations }: Model): Relation[] {
  const joins = relations.flatMap(({ joinTable, opposite }) => (joinTable && opposite) || []);
  return [...referrers, ...joins].filter(({ isEmulated }) => isEmulated);
}

/** Each row that refers to one of these, with that one. Those with a foreign key are locked. */
export async function referringTo(
  finder: RowFinder,
  relation: Relation,
  targets: readonly StoredRow[],
): Promise<Pair[]> {
  const { model, target, near, far } = relation;
  const back = relation.opposite ?? {
    ...relation,
    name: `(${model.name}.${relation.name})`,
    model: target,
    target: model,
    near: far,
    far: near,
    holdsForeignKey: false,
  };
  for (;;) {
    const related = await finder.related(back, targets, ALWAYS);
    const isStale =
      !relation.joinTable && (await finder.lock(model, [...related.values()].flat(), "update"));
    if (!isStale)
      return targets.flatMap((to) =>
        (related.get(idOf(target, to)) ?? []).map((row): Pair => [row, to]),
      );
  }
}
