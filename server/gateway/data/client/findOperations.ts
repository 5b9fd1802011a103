import { notFound } from "../../errors/notFound.ts";
import type { Model } from "../../model/datamodel/Datamodel.ts";
import { accessOf } from "../../model/guard/accessOf.ts";
import { knownKey } from "../../model/policy/Policies.ts";
import { ALWAYS, and } from "../../model/tree/Filter.ts";
import { parseUnique } from "../../model/tree/parseUnique.ts";
import { readOne, type Row } from "../../model/tree/Query.ts";
import { shapeOf } from "../../model/tree/shapeOf.ts";
import { leadingWalk } from "../../model/tree/Walk.ts";
import type { Session } from "../session/Session.ts";
import { type Args, checkArgs, SELECTING } from "./checkArgs.ts";
import { parseList, parseSelect } from "./parseSelect.ts";
import { readCursor } from "./readCursor.ts";

/** Methods of `ctx.db.<model>`, by their names in Prisma Client. */
export type Operations = Record<
  string,
  (session: Session, model: Model, args: Args) => Promise<unknown>
>;

export const findOperations: Operations = {
  findUnique,
  findFirst,
  findMany,
  findUniqueOrThrow: async (session, model, args) =>
    orThrow(model, await findUnique(session, model, args)),
  findFirstOrThrow: async (session, model, args) =>
    orThrow(model, await findFirst(session, model, args)),
};

const GRANTED = Symbol("granted");

/**
 * Marks a `where` as that of a row which a resolver has already chosen to show, so that
 * `findUnique` reads it as granted.
 */
export function granted(where: unknown): object {
  return { ...(where as object), [GRANTED]: true };
}

export function isGranted(where: unknown): boolean {
  return GRANTED in Object(where);
}

/** Batched by key, as Prisma's own is. Pothos relies on that to avoid N+1. */
async function findUnique(session: Session, model: Model, args: Args): Promise<Row | null> {
  checkArgs(args, [...SELECTING, "where"]);
  const { where, pinned, isNarrowed } = parseUnique(model, args.where, ["where"]);
  const asked = accessOf(model, pinned.keys(), session.rights.policies);
  const access = isGranted(args.where) ? "granted" : asked;
  const row = parseSelect(model, args, []);

  const columns = knownKey(model, session.rights.policies);
  if (asked !== "key" || pinned.size > columns.length || isNarrowed)
    return session.read(readOne(model, where, row), access);

  const { key, params } = shapeOf(readOne(model, ALWAYS, row).node);
  const cells = columns.map((column) => pinned.get(column)!);
  const batchId = access + key + JSON.stringify(params);
  return session.load(batchId, cells, () => ({ model, columns, row, access }));
}

async function findFirst(session: Session, model: Model, args: Args): Promise<Row | null> {
  const take = typeof args.take === "number" && args.take < 0 ? -1 : 1;
  return (await findMany(session, model, { ...args, take }))[0] ?? null;
}

async function findMany(session: Session, model: Model, args: Args): Promise<Row[]> {
  checkArgs(args, [...SELECTING, "where", "orderBy", "take", "skip", "cursor", "distinct"]);
  const list = await parsePage(session, model, args);
  return list ? session.read(list, "list") : [];
}

/** Parses the arguments of `findMany`, with its cursor. Undefined if the cursor names no row. */
export async function parsePage(
  session: Session,
  model: Model,
  args: Args,
): Promise<ReturnType<typeof parseList> | undefined> {
  const list = parseList(model, args, []);
  if (args.cursor !== undefined) {
    const { output } = list.node;
    // Only within its walk does a row have a depth.
    const walk = leadingWalk(list.node.where)?.walk ?? ALWAYS;
    const where = and([walk, parseUnique(model, args.cursor, ["cursor"]).where]);
    const { bound } = await readCursor(session, model, where, output.orderBy);
    if (!bound) return undefined;
    output.bounds = [bound];
  }
  return list;
}

function orThrow(model: Model, row: Row | null): Row {
  if (!row) throw notFound(model);
  return row;
}
