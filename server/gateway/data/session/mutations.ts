import type { InputPath } from "../../errors/invalidInput.ts";
import { notFound } from "../../errors/notFound.ts";
import type { Model } from "../../model/datamodel/Datamodel.ts";
import type { Access } from "../../model/guard/guardFilter.ts";
import { knownKey } from "../../model/policy/Policies.ts";
import type { Filter } from "../../model/tree/Filter.ts";
import type { Unique } from "../../model/tree/parseUnique.ts";
import type { Row, RowReading } from "../../model/tree/Query.ts";
import { requireFlat } from "../write/input/parseNestedWrites.ts";
import { visibleTargets } from "../write/input/visibleTargets.ts";
import { createsIfMissing, type WriteData } from "../write/input/WriteData.ts";
import { WriteDataParser } from "../write/input/WriteDataParser.ts";
import type { SingleRowWrite } from "../write/planSingleStatement.ts";
import { createAll } from "../write/steps/creates.ts";
import { deleteTargets } from "../write/steps/deletes.ts";
import { updateTargets } from "../write/steps/updates.ts";
import { rowsAfter } from "../write/tables/WriteHistory.ts";
import { cellsOf, identityOf, type StoredRow } from "../write/values/StoredRow.ts";
import { runWrite } from "./runWrite.ts";
import type { Finish, Session } from "./Session.ts";
import { writeInSingleStatement } from "./writeInSingleStatement.ts";

/** Makes a mutation's result from the rows that it wrote, inside its transaction. */
export type ResultReader<R> = (rows: StoredRow[], session: Session) => R | Promise<R>;

export const countRows: ResultReader<{ count: number }> = (rows) => ({ count: rows.length });

/**
 * Reads the written rows in the order of writing, with null for one that the viewer may not read.
 */
export function readBack(
  model: Model,
  row: RowReading,
  access: Access,
): ResultReader<(Row | null)[]> {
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
  input: unknown,
  row: RowReading,
  access: Access,
): Promise<Row | null> {
  const [data] = await parse(session, model, [["create", input, ["data"]]]);
  return writeOne(session, { action: "create", model, data: data!, row, access }, (readResult) =>
    create(session, model, [data!], readResult),
  );
}

export async function createRows<R>(
  session: Session,
  model: Model,
  inputs: readonly [input: unknown, path: InputPath][],
  readResult: ResultReader<R>,
  skipsDuplicates = false,
): Promise<R> {
  const parsed = await parse(
    session,
    model,
    inputs.map(([input, path]) => ["create", input, path]),
  );
  if (skipsDuplicates) parsed.forEach(requireFlat);
  return create(session, model, parsed, readResult, skipsDuplicates);
}

export async function updateRow(
  session: Session,
  model: Model,
  target: Unique,
  input: unknown,
  row: RowReading,
  access: Access,
): Promise<Row | null> {
  const [data] = await parse(session, model, [["update", input, ["data"]]]);
  const single = { action: "update", model, target, data: data!, row, access } as const;
  return writeOne(session, single, (readResult) =>
    update(session, model, target, data!, readResult),
  );
}

/** @param onMatched Is called with the number of rows before any is changed, and may throw. */
export async function updateRows<R>(
  session: Session,
  model: Model,
  where: Filter,
  input: unknown,
  readResult: ResultReader<R>,
  onMatched?: (rows: number) => void,
): Promise<R> {
  const [data] = await parse(session, model, [["update", input, ["data"]]]);
  return update(session, model, where, data!, readResult, onMatched);
}

export function deleteRow(
  session: Session,
  model: Model,
  target: Unique,
  row: RowReading,
  access: Access,
): Promise<Row | null> {
  return writeOne(session, { action: "delete", model, target, row, access }, (readResult) =>
    deleteRows(session, model, target, readResult),
  );
}

export function deleteRows<R>(
  session: Session,
  model: Model,
  target: Unique | Filter,
  readResult: ResultReader<R>,
): Promise<R> {
  return runWrite(
    session,
    (writer, inside) =>
      deleteTargets(writer, model, target, (rows) =>
        readResult(requireFound(model, target, rows), inside),
      ),
    (result) => result,
  );
}

export async function upsertRow<R>(
  session: Session,
  model: Model,
  target: Unique,
  input: { create: unknown; update: unknown },
  readResult: ResultReader<R>,
): Promise<R> {
  const [create, update] = await parse(session, model, [
    ["create", input.create, ["create"]],
    ["update", input.update, ["update"]],
  ]);
  const where = visibleTargets(model, target, session.rights);
  return runWrite(
    session,
    async (writer) => {
      const isThere = (await writer.finder.find(model, where)).length > 0;
      const updated = isThere ? await updateTargets(writer, model, target, update!) : [];
      return updated.length > 0 ? updated : createAll(writer, model, [{ data: create! }]);
    },
    afterHooks(model, readResult),
    true,
  );
}

/** Writes one row in a single statement if it can, and otherwise in a transaction. */
async function writeOne(
  session: Session,
  single: SingleRowWrite,
  inTransaction: (readResult: ResultReader<(Row | null)[]>) => Promise<(Row | null)[]>,
): Promise<Row | null> {
  const row = await writeInSingleStatement(session, single);
  if (row !== undefined) return row;
  return (await inTransaction(readBack(single.model, single.row, single.access)))[0]!;
}

function create<R>(
  session: Session,
  model: Model,
  parsed: readonly WriteData[],
  readResult: ResultReader<R>,
  skipsDuplicate = false,
): Promise<R> {
  const creations = parsed.map((data) => ({ data, skipsDuplicate }));
  const retriesOnDuplicate = parsed.some(createsIfMissing);
  return runWrite(
    session,
    (writer) => createAll(writer, model, creations),
    afterHooks(model, readResult),
    retriesOnDuplicate,
  );
}

function update<R>(
  session: Session,
  model: Model,
  target: Unique | Filter,
  data: WriteData,
  readResult: ResultReader<R>,
  onMatched?: (rows: number) => void,
): Promise<R> {
  return runWrite(
    session,
    async (writer) =>
      requireFound(model, target, await updateTargets(writer, model, target, data, onMatched)),
    afterHooks(model, readResult),
    createsIfMissing(data),
  );
}

/** Reads the rows where they are once the hooks have run, since a hook may have changed a key. */
function afterHooks<R>(model: Model, readResult: ResultReader<R>): Finish<StoredRow[], R> {
  return (rows, session, byHooks) => readResult(rowsAfter(byHooks, model, rows), session);
}

async function parse(
  session: Session,
  model: Model,
  inputs: readonly [action: "create" | "update", input: unknown, path: InputPath][],
): Promise<WriteData[]> {
  const parser = new WriteDataParser(session.rights.policies, session.store.dialect.columnTypes);
  const parsed: WriteData[] = [];
  for (const [action, input, path] of inputs)
    parsed.push(await parser.parse(model, action, input, path));
  parser.throwIssues();
  return parsed;
}

function requireFound(model: Model, target: Unique | Filter, rows: StoredRow[]): StoredRow[] {
  if (rows.length === 0 && "pinned" in target) throw notFound(model);
  return rows;
}
