import { type InputPath, invalidInput } from "../../../errors/invalidInput.ts";
import type { Column, Relation } from "../../../model/datamodel/Datamodel.ts";
import { ALWAYS } from "../../../model/tree/Filter.ts";
import { groupBy } from "../../../model/tree/values/tuples.ts";
import { type NestedWrite, setsOwnKey, type WriteData } from "../input/WriteData.ts";
import { cleared } from "../tables/referentialActions.ts";
import type { NestedTask } from "../values/NestedTask.ts";
import { cellsOf, type StoredRow, toRow } from "../values/StoredRow.ts";
import { isSame } from "../values/supplyValues.ts";
import { type Values, valuesOf } from "../values/Values.ts";
import { createNested } from "./creates.ts";
import { findByUnique, findLinked, requireByUnique, splitRepeats } from "./findRows.ts";
import { updateMatched } from "./updates.ts";
import type { Writer } from "./Writer.ts";

/** A foreign key that is set from the other end of its relation. */
export interface InheritedKey {
  relation: Relation;
  values: Values;
}

/** A row that is being written, and that may hold foreign keys. */
interface Owner {
  data: WriteData;
  inherited?: InheritedKey | undefined;
  /** Missing while it is being created. */
  row?: StoredRow;
  step?: number | undefined;
}

/**
 * The row that a foreign key is to lead to. Null clears the key, and undefined leaves it as it is.
 */
type KeyTarget = StoredRow | null | undefined;

const NO_ROW: StoredRow = new Map();

/**
 * The values to write for each row: those that its `data` sets, and the foreign keys that its
 * nested writes decide. This runs those nested writes, and so creates the rows that they create.
 */
export async function valuesWithKeys(writer: Writer, owners: readonly Owner[]): Promise<Values[]> {
  const tasks = new Map<unknown, NestedTask>();
  const tasksByOwner = owners.map(({ data, row = NO_ROW, step }) =>
    data.nestedWrites.filter(setsOwnKey).map((write) => {
      const task = { write, parent: row, step };
      // The rows of a bulk update all come to refer to the one row that it creates or names.
      const key = dependsOnParent(write) ? task : write;
      if (!tasks.has(key)) tasks.set(key, task);
      return tasks.get(key)!;
    }),
  );
  const keyTargets = new Map<NestedTask, KeyTarget>();
  const kindOf = ({ write }: NestedTask): string => `${write.verb} ${write.relation.name}`;
  for (const group of groupBy([...tasks.values()], kindOf))
    await resolveKeyTargets(writer, group[0]!.write.relation, group, keyTargets);

  const given = new Map<WriteData, Values>();
  return owners.map(({ data, inherited }, index) => {
    // Rows with the same `data` share their cells, so that a bulk update is seen to be uniform.
    if (!given.has(data)) given.set(data, valuesOf(data, writer.columnTypes));
    const values = new Map(given.get(data));
    if (inherited) assign(values, inherited.values, data.path);
    for (const task of tasksByOwner[index]!) {
      const { relation, path } = task.write;
      const keyTarget = keyTargets.get(task);
      if (keyTarget === null) assign(values, cleared(relation.near), data.path);
      else if (keyTarget)
        assign(values, keyTo(keyTarget, relation.far, relation.near, path), data.path);
    }
    return values;
  });
}

/** The values by which a foreign key refers to a row. */
export function keyTo(
  row: StoredRow,
  referenced: readonly Column[],
  foreignKey: readonly Column[],
  path: InputPath,
): Values {
  const empty = referenced.find((column) => row.get(column) === null);
  if (empty) throw invalidInput(path, `Nothing can refer to a row whose ${empty.name} is null.`);
  return toRow(foreignKey, cellsOf(row, referenced));
}

function dependsOnParent(write: NestedWrite): boolean {
  return write.verb === "upsert" || (write.verb === "disconnect" && write.where !== ALWAYS);
}

/**
 * Runs nested writes of one relation and verb, and puts the row that each leads to in `keyTargets`.
 */
async function resolveKeyTargets(
  writer: Writer,
  relation: Relation,
  all: readonly NestedTask[],
  keyTargets: Map<NestedTask, KeyTarget>,
): Promise<void> {
  const create = async (
    tasks: readonly NestedTask<"create" | "connectOrCreate" | "upsert">[],
  ): Promise<void> => {
    const creations = tasks.map((task) => ({
      task,
      data: task.write.create,
      step: task.step,
    }));
    for (const { task, row } of await createNested(writer, relation.target, creations))
      keyTargets.set(task, row);
  };
  switch (all[0]!.write.verb) {
    case "connect": {
      const found = await requireByUnique(writer, relation, all as NestedTask<"connect">[]);
      return all.forEach((task, index) => keyTargets.set(task, found[index]!.row));
    }
    case "connectOrCreate": {
      const tasks = all as NestedTask<"connectOrCreate">[];
      const found = await findByUnique(writer, relation, tasks);
      tasks.forEach((task, index) => keyTargets.set(task, found[index]?.row));
      const [missing, repeats] = splitRepeats(tasks.filter((_, index) => !found[index]));
      await create(missing);
      if (repeats.length > 0) await resolveKeyTargets(writer, relation, repeats, keyTargets);
      return;
    }
    case "disconnect": {
      const filtered = (all as NestedTask<"disconnect">[]).filter(({ write }) =>
        dependsOnParent(write),
      );
      const found = await findLinked(writer, relation, filtered);
      for (const task of all) keyTargets.set(task, null);
      return filtered.forEach((task, index) => found[index]![0] ?? keyTargets.delete(task));
    }
    case "upsert":
      await writer.setRunner.run(all as NestedTask<"upsert">[], async (tasks) => {
        const found = await findLinked(writer, relation, tasks);
        const edits = tasks.flatMap(({ write }, index) =>
          found[index]!.map((matched) => ({ ...matched, data: write.update })),
        );
        for (const task of tasks) keyTargets.delete(task);
        await updateMatched(writer, relation.target, edits);
        await create(tasks.filter((_, index) => found[index]!.length === 0));
        return [];
      });
      return;
    default:
      return create(all as NestedTask<"create">[]);
  }
}

/**
 * Adds a foreign key to a row's values. A column in several keys, such as a tenant's id, must get
 * the same value from them all.
 */
function assign(values: Values, key: Values, path: InputPath): void {
  for (const [column, cell] of key) {
    if (values.has(column) && !isSame(column, values.get(column)!, cell))
      throw invalidInput([...path, column.name], "It is set twice, to different values.");
    values.set(column, cell);
  }
}
