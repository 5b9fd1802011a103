import type { Model } from "../../model/datamodel/Datamodel.ts";
import { oneOrMany } from "../../model/tree/checkValue.ts";
import type { Filter } from "../../model/tree/Filter.ts";
import { parseUnique, type Unique } from "../../model/tree/parseUnique.ts";
import { parseWhere } from "../../model/tree/parseWhere.ts";
import type { Row } from "../../model/tree/Query.ts";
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
import { type Args, checkArgs, SELECTING } from "./checkArgs.ts";
import type { Operations } from "./findOperations.ts";
import { parseSelect } from "./parseSelect.ts";

const CREATING = ["data", "skipDuplicates"];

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
  updateMany: (session, model, args) =>
    updateRows(session, model, many(model, args), args.data, count(args, ["where", "data"])),
  updateManyAndReturn: (session, model, args) =>
    updateRows(session, model, many(model, args), args.data, rows(model, args, ["where", "data"])),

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
  deleteMany: (session, model, args) =>
    deleteRows(session, model, many(model, args), count(args, ["where"])),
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

function many(model: Model, args: Args): Filter {
  return parseWhere(model, args.where ?? {}, { path: ["where"], refuse: "undefined" });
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
