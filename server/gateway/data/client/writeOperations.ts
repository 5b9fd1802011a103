import { unsupportedInput } from "../../errors/unsupportedInput.ts";
import type { Model } from "../../model/datamodel/Datamodel.ts";
import { and, type Filter, matching } from "../../model/tree/Filter.ts";
import { parseUnique, type Unique } from "../../model/tree/parseUnique.ts";
import { parseWhere } from "../../model/tree/parseWhere.ts";
import { type Query, type Reading, type Row, valueOf } from "../../model/tree/Query.ts";
import type { Cell } from "../../model/tree/values/cells.ts";
import { oneOrMany } from "../../model/tree/values/checkValue.ts";
import { unpack } from "../../model/tree/values/tuples.ts";
import { explainRefusal } from "../session/explainRefusal.ts";
import {
  countRows,
  createRow,
  createRows,
  deleteRow,
  deleteRows,
  readBack,
  type ResultReader,
  updateRow,
  updateRows,
  upsertRow,
} from "../session/mutations.ts";
import type { Session } from "../session/Session.ts";
import { parseSkipDuplicates } from "../write/input/parseNestedWrites.ts";
import { type Args, checkArgs, checkCount, SELECTING } from "./checkArgs.ts";
import type { Operations } from "./findOperations.ts";
import { parseSelect } from "./parseSelect.ts";

const CREATING = ["data", "skipDuplicates"];
const UPDATING = ["where", "data", "limit"];

export const writeOperations: Operations = {
  create(session, model, args) {
    checkArgs(args, ["data", ...SELECTING]);
    return createRow(session, model, args.data ?? {}, parseSelect(model, args, []), "granted");
  },
  createMany: (session, model, args) => createMany(session, model, args, count(args, CREATING)),
  createManyAndReturn: (session, model, args) =>
    createMany(session, model, args, rows(model, args, CREATING)),

  update(session, model, args) {
    checkArgs(args, ["where", "data", ...SELECTING]);
    return updateRow(
      session,
      model,
      unique(model, args),
      args.data,
      parseSelect(model, args, []),
      "granted",
    );
  },
  updateMany: (session, model, args) => updateMany(session, model, args, count(args, UPDATING)),
  updateManyAndReturn: (session, model, args) =>
    updateMany(session, model, args, rows(model, args, UPDATING)),

  upsert(session, model, args) {
    const readResult = oneRow(model, args, ["where", "create", "update"]);
    return upsertRow(
      session,
      model,
      unique(model, args),
      { create: args.create, update: args.update },
      readResult,
    );
  },

  delete(session, model, args) {
    checkArgs(args, ["where", ...SELECTING]);
    return deleteRow(session, model, unique(model, args), parseSelect(model, args, []), "granted");
  },
  deleteMany(session, model, args) {
    const readResult = count(args, ["where", "limit"]);
    return writeMany(session, model, args, (inside, where) =>
      deleteRows(inside, model, where, readResult),
    );
  },
};

function createMany<R>(
  session: Session,
  model: Model,
  args: Args,
  readResult: ResultReader<R>,
): Promise<R> {
  const skipsDuplicates = parseSkipDuplicates(args.skipDuplicates, ["skipDuplicates"]);
  return createRows(session, model, oneOrMany(args.data, ["data"]), readResult, skipsDuplicates);
}

function unique(model: Model, args: Args): Unique {
  return parseUnique(model, args.where, ["where"]);
}

function updateMany<R>(
  session: Session,
  model: Model,
  args: Args,
  readResult: ResultReader<R>,
): Promise<R> {
  return writeMany(session, model, args, (inside, where) =>
    updateRows(inside, model, where, args.data, readResult),
  );
}

/** Runs a bulk write on the rows of its `where`, or on the first `limit` of them by their key. */
function writeMany<R>(
  session: Session,
  model: Model,
  args: Args,
  write: (session: Session, where: Filter) => Promise<R>,
): Promise<R> {
  const where = parseWhere(model, args.where ?? {}, { path: ["where"], refuse: "undefined" });
  const take = checkCount(args.limit, ["limit"]);
  if (take === undefined) return write(session, where);

  const { isUnguarded, policies } = session.rights;
  const key = isUnguarded ? model.key : policies.model(model).publicKey;
  if (!key?.length)
    throw unsupportedInput(["limit"], `${model.name} has no key that is never hidden.`);
  const items = key.map(valueOf);
  const orderBy = items.map((operand) => ({ operand, descending: false }));
  const first: Reading<Query, Cell[][]> = {
    node: { model, where, output: { kind: "rows", items, orderBy, take } },
    decode: (tuples) => ((tuples ?? []) as Cell[]).map((tuple) => unpack(tuple, items.length)),
  };
  return session
    .transaction(async (inside) =>
      write(inside, and([where, matching(key, await inside.read(first, "list"), true)])),
    )
    .catch(explainRefusal(session));
}

/**
 * Reads the written rows as granted. Prisma's types promise them, even if no read would find them.
 */
function rows(model: Model, args: Args, known: string[]): ResultReader<(Row | null)[]> {
  checkArgs(args, [...known, ...SELECTING]);
  return readBack(model, parseSelect(model, args, []), "granted");
}

function oneRow(model: Model, args: Args, known: string[]): ResultReader<Row | null> {
  const readResult = rows(model, args, known);
  return async (written, session) => (await readResult(written, session))[0]!;
}

function count(args: Args, known: string[]): typeof countRows {
  checkArgs(args, known);
  return countRows;
}
