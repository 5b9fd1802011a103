import type { InputPath } from "../../errors/invalidInput.ts";
import { unsupportedInput } from "../../errors/unsupportedInput.ts";
import type { Column, Model } from "../../model/datamodel/Datamodel.ts";
import { type Filter, NEVER, not } from "../../model/tree/Filter.ts";
import { parseGroupFilter } from "../../model/tree/parseGroupFilter.ts";
import { parseLogic } from "../../model/tree/parseLogic.ts";
import { isSortable, parseDirection, soleEntry } from "../../model/tree/parseOrderBy.ts";
import { fieldOf, parseWhere } from "../../model/tree/parseWhere.ts";
import { reversed, type Row } from "../../model/tree/Query.ts";
import {
  type GroupOrder,
  type PlaceOf,
  readAggregate,
  readGroups,
} from "../../model/tree/readGroups.ts";
import { hasMinAndMax, isNumeric, type Total } from "../../model/tree/readTotals.ts";
import type { Groups } from "../../model/tree/Totals.ts";
import { checkObject, isPlainObject, oneOrMany } from "../../model/tree/values/checkValue.ts";
import { at, entriesOf, someOf, type WhereContext } from "../../model/tree/WhereContext.ts";
import type { Session } from "../session/Session.ts";
import { type Args, checkArgs, checkCount } from "./checkArgs.ts";
import { type Operations, parsePage } from "./findOperations.ts";

/** The columns that each aggregate takes, by its name in Prisma. */
const FUNCTIONS = new Map<string, (column: Column) => boolean>([
  ["_count", () => true],
  ["_countDistinct", isSortable],
  ["_sum", isNumeric],
  ["_avg", isNumeric],
  ["_min", hasMinAndMax],
  ["_max", hasMinAndMax],
]);
const PAGING = ["orderBy", "take", "skip", "cursor"];
const GROUPING = ["by", "bucket", "timeZone", "having", "orderBy", "take", "skip"];

/** An aggregate, and its place in Prisma's result. */
type Wanted = Total & { key: string; name: string | undefined };

export const totalOperations: Operations = {
  aggregate,
  groupBy,

  async count(session, model, args) {
    checkArgs(args, ["where", "select", ...PAGING]);
    const { select, ...rest } = args;
    return (await aggregate(session, model, { ...rest, _count: select ?? true }))._count ?? {};
  },
};

async function aggregate(session: Session, model: Model, args: Args): Promise<Row> {
  checkArgs(args, ["where", ...PAGING, ...FUNCTIONS.keys()]);
  const totals = parseTotals(model, args);
  const list = await parsePage(session, model, { ...args, select: {} });
  const { orderBy, bounds, take, skip } = list?.node.output ?? {};
  const isPaged = bounds !== undefined || take !== undefined || !!skip;
  const page = orderBy && isPaged ? { orderBy, bounds, take, skip } : undefined;
  const { node: output, decode } = readAggregate(totals, page);
  const node = { model, where: list?.node.where ?? NEVER, output };
  return assemble(totals, await session.read({ node, decode }, "list"));
}

async function groupBy(session: Session, model: Model, args: Args): Promise<Row[]> {
  checkArgs(args, ["where", ...GROUPING, ...FUNCTIONS.keys()]);
  const totals = parseTotals(model, args);
  const isBackward = typeof args.take === "number" && args.take < 0;
  const { node, decode } = readGroups(model, {
    by: oneOrMany(args.by, ["by"]).map(([name, path]) =>
      columnOf(model, String(name), isSortable, path),
    ),
    bucket: args.bucket,
    timeZone: args.timeZone,
    totals,
    orderBy: oneOrMany(args.orderBy ?? [], ["orderBy"]).flatMap(([term, path]) =>
      parseGroupOrder(model, term, path),
    ),
    having: (placeOf) =>
      parseLogic(args.having ?? {}, { path: ["having"] }, (name, value, context) => {
        const column = columnOf(model, name, () => true, context.path);
        return parseFieldHaving(column, value, context, placeOf);
      }),
    take: checkCount(isBackward ? -(args.take as number) : args.take, ["take"]),
    skip: checkCount(args.skip, ["skip"]),
  });
  const forward = node as Groups;
  const output = isBackward ? { ...forward, orderBy: forward.orderBy.map(reversed) } : forward;
  const where = parseWhere(model, args.where ?? {}, { path: ["where"] });
  const groups = await session.read({ node: { model, where, output }, decode }, "list");
  if (isBackward) groups.reverse();
  return groups.map(({ key, values }) => ({ ...key, ...assemble(totals, values) }));
}

/** In Prisma's `having`, a field has conditions on its own value beside those on its aggregates. */
function parseFieldHaving(
  column: Column,
  input: unknown,
  context: WhereContext,
  placeOf: PlaceOf,
  inheritedMode?: unknown,
): Filter | undefined {
  if (!isPlainObject(input)) {
    const test = { equals: input, mode: inheritedMode };
    return parseGroupFilter(column, inheritedMode ? test : input, context, placeOf);
  }
  const mode = input.mode ?? inheritedMode;
  const filters = entriesOf(input, context).map(([key, value]) => {
    const here = at(context, key);
    if (key === "mode") return undefined;
    if (FUNCTIONS.has(key)) {
      const total = parseTotal(column.model, key, column.name, here.path);
      return parseGroupFilter(total, value, here, placeOf);
    }
    if (key !== "not") return parseGroupFilter(column, { [key]: value, mode }, context, placeOf);
    const filter = parseFieldHaving(column, value, here, placeOf, mode);
    return filter && not(filter);
  });
  return someOf(filters, context);
}

function parseTotals(model: Model, args: Args): Wanted[] {
  return [...FUNCTIONS.keys()].flatMap((key): Wanted[] => {
    if (key === "_count" && args[key] === true) return [{ fn: "count", key, name: undefined }];
    return Object.entries(checkObject(args[key] ?? {}, [key]))
      .filter(([, isWanted]) => isWanted)
      .map(([name]) => ({ ...parseTotal(model, key, name, [key, name]), key, name }));
  });
}

function parseTotal(model: Model, key: string, name: string, path: InputPath): Total {
  if (key === "_count" && name === "_all") return { fn: "count" };
  const column = columnOf(model, name, FUNCTIONS.get(key)!, path);
  return { fn: key.slice(1) as Total["fn"], column };
}

function parseGroupOrder(model: Model, term: unknown, path: InputPath): GroupOrder[] {
  const [key, value] = soleEntry(term, path) ?? [];
  if (key === undefined) return [];
  if (!FUNCTIONS.has(key)) {
    return [{ by: columnOf(model, key, isSortable, path), ...parseDirection(value, path) }];
  }
  const [name = "", direction] = soleEntry(value, [...path, key]) ?? [];
  return [{ by: parseTotal(model, key, name, path), ...parseDirection(direction, path) }];
}

function columnOf(
  model: Model,
  name: string,
  fits: (column: Column) => boolean,
  path: InputPath,
): Column {
  const field = fieldOf(model, name, path);
  if (field.kind === "column" && fits(field)) return field;
  throw unsupportedInput(path, `${model.name}.${name} has the wrong type for this.`);
}

function assemble(totals: readonly Wanted[], values: readonly unknown[]): Row {
  const result: Row = {};
  totals.forEach(({ fn, column, key, name }, index) => {
    // Prisma's types promise a number for these, though it may not hold every digit.
    const isNumber =
      (fn === "sum" && column.scalar === "Int") || (fn === "avg" && column.scalar === "BigInt");
    const value = isNumber && values[index] !== null ? Number(values[index]) : values[index];
    if (name === undefined) result[key] = value;
    else result[key] = { ...(result[key] as Row | undefined), [name]: value };
  });
  return result;
}
