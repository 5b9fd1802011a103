import type { Model } from "../../../model/datamodel/Datamodel.ts";
import { chunks, groupBy } from "../../../model/tree/values/tuples.ts";
import { Refusal } from "../../database/refusals/Refusal.ts";
import { refusalOf } from "../../engines/refusalOf.ts";
import { predictRefusal } from "../checks/predictRefusal.ts";
import { conditionsForCreate, type WriteConditions } from "../checks/WriteConditions.ts";
import { modelsChangedBy, type WriteData } from "../input/WriteData.ts";
import { nestedTasksOf } from "../values/NestedTask.ts";
import { canonicalKey, cellsOf, type StoredRow } from "../values/StoredRow.ts";
import { supplyValues } from "../values/supplyValues.ts";
import type { Values } from "../values/Values.ts";
import { runNestedWrites } from "./runNestedWrites.ts";
import { type InheritedKey, valuesWithKeys } from "./valuesWithKeys.ts";
import type { Writer } from "./Writer.ts";

/** The most rows in one set. Each check lists all the set's rows in its SQL, to ignore them. */
const ROWS_PER_SET = 10_000;

/** A row that is to be created. */
export interface Creation {
  data: WriteData;
  inherited?: InheritedKey;
  /** The step of the new row under which it is nested, if there is one. */
  step?: number | undefined;
  skipsDuplicate?: boolean | undefined;
}

export type Created<C> = C & { row: StoredRow };

/**
 * Creates the rows at the top of a mutation, in their order. Each must pass its rules before the
 * next.
 */
export async function createAll(
  writer: Writer,
  model: Model,
  creations: readonly Creation[],
): Promise<StoredRow[]> {
  writer.ruleChecker.expectWrites(creations.flatMap(({ data }) => modelsChangedBy(data)));
  const created = await inSets(writer, model, creations, async (set) => {
    const rows = await createSet(writer, model, set);
    await writer.pendingRows.finish();
    return rows;
  });
  return created.map(({ row }) => row);
}

/**
 * Creates rows that are nested under other rows. Either all those parents are new, or none is.
 *
 * @param afterInsert Runs as the last part of the rows' steps, before they are checked.
 */
export function createNested<C extends Creation>(
  writer: Writer,
  model: Model,
  creations: readonly C[],
  afterInsert?: (created: Created<C>[]) => Promise<void>,
): Promise<Created<C>[]> {
  return inSets(writer, model, creations, (set) => createSet(writer, model, set, afterInsert));
}

async function inSets<C extends Creation>(
  writer: Writer,
  model: Model,
  creations: readonly C[],
  create: (set: readonly C[]) => Promise<Created<C>[]>,
): Promise<Created<C>[]> {
  // For duplicates that `withoutDuplicates` misses, through a race, a collation or an index that
  // the schema lacks.
  const isDuplicate = ({ skipsDuplicate }: C, error: unknown): boolean => {
    const { cause, attempt, fault } = refusalOf(error)?.grounds ?? {};
    return (
      !!skipsDuplicate &&
      cause === "unique" &&
      attempt?.model === model &&
      fault?.isDirect !== false
    );
  };
  const skipsAny = creations.some(({ skipsDuplicate }) => skipsDuplicate);
  const created: Created<C>[][] = [];
  for (const set of chunks(creations, ROWS_PER_SET))
    created.push(await writer.setRunner.run(set, create, skipsAny ? isDuplicate : undefined));
  return created.flat();
}

function createSet<C extends Creation>(
  writer: Writer,
  model: Model,
  set: readonly C[],
  afterInsert?: (created: Created<C>[]) => Promise<void>,
): Promise<Created<C>[]> {
  const insert = async (stepOf: (index: number) => number): Promise<Created<C>[]> => {
    const created = await insertTrees(
      writer,
      model,
      set.map((creation, index) => ({ ...creation, step: stepOf(index) })),
    );
    await afterInsert?.(created);
    return created;
  };
  if (set[0]!.step !== undefined) return insert((index) => set[index]!.step!);
  return writer.pendingRows.steps(set.length, (first) => insert((index) => first + index));
}

/** Inserts what the rows refer to, then the rows, and then what is nested under them. */
async function insertTrees<C extends Creation & { step: number }>(
  writer: Writer,
  model: Model,
  creations: readonly C[],
): Promise<Created<C>[]> {
  const conditionsByRow = creations.map(({ data, inherited }) => {
    const conditions = conditionsForCreate(model, writer.rights, data, inherited?.relation);
    writer.beginStep(model, conditions, data);
    return conditions;
  });
  const given = await valuesWithKeys(writer, creations);
  const all = creations.map(
    (creation, index): C & { values: Values; conditions: WriteConditions } => {
      const values = given[index]!;
      supplyValues(model, creation.data, values, writer);
      return { ...creation, values, conditions: conditionsByRow[index]! };
    },
  );
  const planned = await withoutDuplicates(writer, model, all);

  const checkRest = await writer.foreignKeyCheck.beforeInsert(model, planned);
  const ruled = planned.filter(({ conditions }) => !conditions.isEmpty);
  for (const group of groupBy(ruled, ({ conditions }) => conditions.key)) {
    const rows = group.map(({ values }) => values);
    await writer.ruleChecker.lockParents(group[0]!.conditions.all, rows);
  }
  // Only a single row needs a prediction: a set that the database rejects is retried row by row.
  const predicted =
    planned.length === 1 ? await predictRefusal(writer, model, planned[0]!) : undefined;
  const rows = await writer.tables
    .insert(
      model,
      planned.map(({ values }) => values),
      planned[0]?.data.path,
    )
    .catch((error: unknown) => {
      const isOfValues = error instanceof Refusal && error.grounds.cause !== "collision";
      throw (isOfValues && predicted) || error;
    });
  const created = planned.map((creation, index) => ({ ...creation, model, row: rows[index]! }));
  writer.pendingRows.add(created);
  await checkRest(rows);
  await runNestedWrites(writer, nestedTasksOf(created));
  return created;
}

/**
 * Leaves out each `skipsDuplicate` row that shares a unique value with a stored or an earlier row.
 */
async function withoutDuplicates<C extends Creation & { values: Values }>(
  { finder }: Writer,
  model: Model,
  creations: readonly C[],
): Promise<readonly C[]> {
  if (!creations.some(({ skipsDuplicate }) => skipsDuplicate)) return creations;
  const uniqueValues = creations.map((): string[] => []);
  const taken = new Set<string>();
  for (const { name, columns } of model.uniqueKeys) {
    const keys = creations
      .map(({ values }, index) => ({ index, cells: cellsOf(values, columns) }))
      .filter(({ cells }) => !cells.includes(null));
    const found = await finder.lookUp(
      model,
      columns,
      keys.map(({ cells }) => cells),
    );
    for (const [place, { index, cells }] of keys.entries()) {
      const uniqueValue = name + canonicalKey(columns, cells);
      uniqueValues[index]!.push(uniqueValue);
      if (found[place]) taken.add(uniqueValue);
    }
  }
  return creations.filter(({ skipsDuplicate }, index) => {
    if (skipsDuplicate && uniqueValues[index]!.some((uniqueValue) => taken.has(uniqueValue)))
      return false;
    for (const uniqueValue of uniqueValues[index]!) taken.add(uniqueValue);
    return true;
  });
}
