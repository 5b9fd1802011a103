import type { InputPath } from "../../errors/invalidInput.ts";
import { notFound } from "../../errors/notFound.ts";
import type { Model } from "../../model/datamodel/Datamodel.ts";
import type { Access } from "../../model/guard/guardFilter.ts";
import { knownKey } from "../../model/policy/Policies.ts";
import type { Filter } from "../../model/tree/Filter.ts";
import type { Unique } from "../../model/tree/parseUnique.ts";
import type { Row, RowReading } from "../../model/tree/Query.ts";
import { type Change, mayLoseRace } from "../write/Change.ts";
import { ChangeParser } from "../write/ChangeParser.ts";
import { createAll } from "../write/creates.ts";
import { deleteTargets } from "../write/deletes.ts";
import { requireFlat } from "../write/parseLinks.ts";
import type { SingleWrite } from "../write/planAtOnce.ts";
import { cellsOf, identityOf, type StoredRow } from "../write/StoredRow.ts";
import { updateTargets } from "../write/updates.ts";
import { visibleTargets } from "../write/visibleTargets.ts";
import { runWrite } from "./runWrite.ts";
import type { Session } from "./Session.ts";
import { writeAtOnce } from "./writeAtOnce.ts";

/** What a mutation makes of the rows that it wrote, inside its transaction. */
export type Outcome<R> = (rows: StoredRow[], session: Session) => R | Promise<R>;

export const counted: Outcome<{ count: number }> = (rows) => ({ count: rows.length });

/** The rows in the order of writing, with null for one that the viewer may not read. */
export function readBack(model: Model, row: RowReading, access: Access): Outcome<(Row | null)[]> {
  return (rows, session) => {
    const key = knownKey(model, session.rights.policies);
    const batch = { model, columns: key.length > 0 ? key : identityOf(model), row, access };
    return Promise.all(
      rows.map((stored) => session.load(batch, cellsOf(stored, batch.columns), () => batch)),
    );
  };
}

export async function createRow(
  session: Session,
  model: Model,
  data: unknown,
  row: RowReading,
  access: Access,
): Promise<Row | null> {
  const [change] = await parse(session, model, [["create", data, ["data"]]]);
  return writeOne(session, { action: "create", model, change: change!, row, access }, (outcome) =>
    create(session, model, [change!], outcome),
  );
}

export async function createRows<R>(
  session: Session,
  model: Model,
  inputs: readonly [data: unknown, path: InputPath][],
  outcome: Outcome<R>,
  skipsDuplicates = false,
): Promise<R> {
  const changes = await parse(
    session,
    model,
    inputs.map(([data, path]) => ["create", data, path]),
  );
  if (skipsDuplicates) changes.forEach(requireFlat);
  return create(session, model, changes, outcome, skipsDuplicates);
}

export async function updateRow(
  session: Session,
  model: Model,
  target: Unique,
  data: unknown,
  row: RowReading,
  access: Access,
): Promise<Row | null> {
  const [change] = await parse(session, model, [["update", data, ["data"]]]);
  const single = { action: "update", model, target, change: change!, row, access } as const;
  return writeOne(session, single, (outcome) => update(session, model, target, change!, outcome));
}

/** @param onMatched Hears how many rows are to be changed before any is, and may throw. */
export async function updateRows<R>(
  session: Session,
  model: Model,
  where: Filter,
  data: unknown,
  outcome: Outcome<R>,
  onMatched?: (rows: number) => void,
): Promise<R> {
  const [change] = await parse(session, model, [["update", data, ["data"]]]);
  return update(session, model, where, change!, outcome, onMatched);
}

export function deleteRow(
  session: Session,
  model: Model,
  target: Unique,
  row: RowReading,
  access: Access,
): Promise<Row | null> {
  return writeOne(session, { action: "delete", model, target, row, access }, (outcome) =>
    deleteRows(session, model, target, outcome),
  );
}

export function deleteRows<R>(
  session: Session,
  model: Model,
  target: Unique | Filter,
  outcome: Outcome<R>,
): Promise<R> {
  return runWrite(
    session,
    (writer, inside) =>
      deleteTargets(writer, model, target, (rows) => outcome(found(model, target, rows), inside)),
    (result) => result,
  );
}

export async function upsertRow<R>(
  session: Session,
  model: Model,
  target: Unique,
  data: { create: unknown; update: unknown },
  outcome: Outcome<R>,
): Promise<R> {
  const [create, update] = await parse(session, model, [
    ["create", data.create, ["create"]],
    ["update", data.update, ["update"]],
  ]);
  const where = visibleTargets(model, target, session.rights);
  return runWrite(
    session,
    async (writer) => {
      const isThere = (await writer.rows.find(model, where)).length > 0;
      const updated = isThere ? await updateTargets(writer, model, target, update!) : [];
      return updated.length > 0 ? updated : createAll(writer, model, [{ change: create! }]);
    },
    outcome,
    true,
  );
}

async function writeOne(
  session: Session,
  single: SingleWrite,
  inTransaction: (outcome: Outcome<(Row | null)[]>) => Promise<(Row | null)[]>,
): Promise<Row | null> {
  const row = await writeAtOnce(session, single);
  if (row !== undefined) return row;
  return (await inTransaction(readBack(single.model, single.row, single.access)))[0]!;
}

function create<R>(
  session: Session,
  model: Model,
  changes: readonly Change[],
  outcome: Outcome<R>,
  skipsDuplicate = false,
): Promise<R> {
  const creations = changes.map((change) => ({ change, skipsDuplicate }));
  const mayFindTaken = changes.some(mayLoseRace);
  return runWrite(session, (writer) => createAll(writer, model, creations), outcome, mayFindTaken);
}

function update<R>(
  session: Session,
  model: Model,
  target: Unique | Filter,
  change: Change,
  outcome: Outcome<R>,
  onMatched?: (rows: number) => void,
): Promise<R> {
  return runWrite(
    session,
    async (writer) =>
      found(model, target, await updateTargets(writer, model, target, change, onMatched)),
    outcome,
    mayLoseRace(change),
  );
}

async function parse(
  session: Session,
  model: Model,
  inputs: readonly [action: "create" | "update", data: unknown, path: InputPath][],
): Promise<Change[]> {
  const parser = new ChangeParser(session.rights.policies, session.store.dialect.columnTypes);
  const changes: Change[] = [];
  for (const [action, data, path] of inputs)
    changes.push(await parser.parse(model, action, data, path));
  parser.throwIssues();
  return changes;
}

function found(model: Model, target: Unique | Filter, rows: StoredRow[]): StoredRow[] {
  if (rows.length === 0 && "pinned" in target) throw notFound(model);
  return rows;
}
