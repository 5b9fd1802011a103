import type { Model } from "../../model/datamodel/Datamodel.ts";
import { chunks, groupBy } from "../../model/tree/tuples.ts";
import { Refusal } from "../database/refusals/Refusal.ts";
import { refusalOf } from "../engines/refusalOf.ts";
import { type Change, modelsChangedBy } from "./Change.ts";
import { foresee } from "./checks/foresee.ts";
import { createPermit, type Permit } from "./checks/Permit.ts";
import { followLinks } from "./links/followLinks.ts";
import { type Inherited, valuesWithKeys } from "./links/ownKeys.ts";
import { visitsOf } from "./links/Visit.ts";
import { cellsOf, canonicalKey, type StoredRow } from "./StoredRow.ts";
import { supplyValues } from "./supplyValues.ts";
import type { Values } from "./Values.ts";
import type { Writer } from "./Writer.ts";

/** Each check of a set names all its rows, to pass over them. */
const ROWS_PER_SET = 10_000;

export interface Creation {
  change: Change;
  inherited?: Inherited;
  /** That of the new row under which it is nested, if there is one. */
  step?: number | undefined;
  skipsDuplicate?: boolean | undefined;
}

export type Created<C> = C & { row: StoredRow };

/** Creates these rows in their order. Each must be allowed before the next. */
export async function createAll(
  writer: Writer,
  model: Model,
  creations: readonly Creation[],
): Promise<StoredRow[]> {
  writer.judge.expectWrites(creations.flatMap(({ change }) => modelsChangedBy(change)));
  const created = await inSets(writer, model, creations, async (set) => {
    const rows = await createSet(writer, model, set);
    await writer.newRows.finish();
    return rows;
  });
  return created.map(({ row }) => row);
}

/**
 * Creates the rows that are nested under other rows, which are all new or all not.
 *
 * @param link Completes the step of each row.
 */
export function createNested<C extends Creation>(
  writer: Writer,
  model: Model,
  creations: readonly C[],
  link?: (created: Created<C>[]) => Promise<void>,
): Promise<Created<C>[]> {
  return inSets(writer, model, creations, (set) => createSet(writer, model, set, link));
}

async function inSets<C extends Creation>(
  writer: Writer,
  model: Model,
  creations: readonly C[],
  create: (set: readonly C[]) => Promise<Created<C>[]>,
): Promise<Created<C>[]> {
  // What the lookup of duplicates cannot see: a race, a collation, an index that the schema lacks.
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
    created.push(await writer.sets.run(set, create, skipsAny ? isDuplicate : undefined));
  return created.flat();
}

function createSet<C extends Creation>(
  writer: Writer,
  model: Model,
  set: readonly C[],
  link?: (created: Created<C>[]) => Promise<void>,
): Promise<Created<C>[]> {
  const insert = async (stepOf: (index: number) => number): Promise<Created<C>[]> => {
    const created = await insertTrees(
      writer,
      model,
      set.map((creation, index) => ({ ...creation, step: stepOf(index) })),
    );
    await link?.(created);
    return created;
  };
  if (set[0]!.step !== undefined) return insert((index) => set[index]!.step!);
  return writer.newRows.steps(set.length, (first) => insert((index) => first + index));
}

/** Inserts what the rows refer to, then the rows, and then what is nested under them. */
async function insertTrees<C extends Creation & { step: number }>(
  writer: Writer,
  model: Model,
  creations: readonly C[],
): Promise<Created<C>[]> {
  const permits = creations.map(({ change, inherited }) => {
    const permit = createPermit(model, writer.rights, change, inherited?.relation);
    writer.beginStep(model, permit, change);
    return permit;
  });
  const given = await valuesWithKeys(writer, creations);
  const all = creations.map((creation, index): C & { values: Values; permit: Permit } => {
    const values = given[index]!;
    supplyValues(model, creation.change, values, writer);
    return { ...creation, values, permit: permits[index]! };
  });
  const planned = await withoutDuplicates(writer, model, all);

  const checkRest = await writer.references.beforeInsert(model, planned);
  const ruled = planned.filter(({ permit }) => !permit.isFree);
  for (const group of groupBy(ruled, ({ permit }) => permit.key)) {
    const rows = group.map(({ values }) => values);
    await writer.judge.lockParents(group[0]!.permit.all, rows);
  }
  // A set that the database refuses is tried again row by row.
  const foreseen = planned.length === 1 ? await foresee(writer, model, planned[0]!) : undefined;
  const rows = await writer.tables
    .insert(
      model,
      planned.map(({ values }) => values),
      planned[0]?.change.path,
    )
    .catch((error: unknown) => {
      const isOfValues = error instanceof Refusal && error.grounds.cause !== "collision";
      throw (isOfValues && foreseen) || error;
    });
  const created = planned.map((creation, index) => ({ ...creation, model, row: rows[index]! }));
  writer.newRows.add(created);
  await checkRest(rows);
  await followLinks(writer, visitsOf(created));
  return created;
}

/** Leaves out each row that may be, if a stored or an earlier row has one of its unique values. */
async function withoutDuplicates<C extends Creation & { values: Values }>(
  { rows }: Writer,
  model: Model,
  creations: readonly C[],
): Promise<readonly C[]> {
  if (!creations.some(({ skipsDuplicate }) => skipsDuplicate)) return creations;
  const claims = creations.map((): string[] => []);
  const taken = new Set<string>();
  for (const { name, columns } of model.uniqueKeys) {
    const keys = creations
      .map(({ values }, index) => ({ index, cells: cellsOf(values, columns) }))
      .filter(({ cells }) => !cells.includes(null));
    const found = await rows.lookUp(
      model,
      columns,
      keys.map(({ cells }) => cells),
    );
    for (const [place, { index, cells }] of keys.entries()) {
      const claim = name + canonicalKey(columns, cells);
      claims[index]!.push(claim);
      if (found[place]) taken.add(claim);
    }
  }
  return creations.filter(({ skipsDuplicate }, index) => {
    if (skipsDuplicate && claims[index]!.some((claim) => taken.has(claim))) return false;
    for (const claim of claims[index]!) taken.add(claim);
    return true;
  });
}
