import { type InputPath, invalidInput } from "../../errors/invalidInput.ts";
import type { Column, Model } from "../../model/datamodel/Datamodel.ts";
import { checkObject, oneOrMany } from "../../model/tree/checkValue.ts";
import type { Filter } from "../../model/tree/Filter.ts";
import { isSortable, parseDirection, soleEntry } from "../../model/tree/parseOrderBy.ts";
import { fieldOf, parseWhere } from "../../model/tree/parseWhere.ts";
import type { Row } from "../../model/tree/Query.ts";
import { type GroupOrder, readAggregate, readGroups } from "../../model/tree/readGroups.ts";
import { hasMinAndMax, isNumeric, type Total } from "../../model/tree/readTotals.ts";
import type { Session } from "../session/Session.ts";
import { type Args, checkArgs, checkCount } from "./checkArgs.ts";
import type { Operations } from "./findOperations.ts";

const FUNCTIONS = ["_count", "_sum", "_avg", "_min", "_max"];

/** An aggregate, and its place in Prisma's result. */
type Wanted = Total & { key: string; name: string | undefined };

export const totalOperations: Operations = {
  aggregate,

  async count(session, model, args) {
    checkArgs(args, ["where", "select"]);
    return (await aggregate(session, model, { where: args.where, _count: args.select ?? true }))
      ._count;
  },

  async groupBy(session, model, args) {
    checkArgs(args, ["where", "by", "orderBy", "take", "skip", ...FUNCTIONS]);
    const by = oneOrMany(args.by, ["by"]).map(([name, path]) =>
      columnOf(model, String(name), isSortable, path),
    );
    const totals = parseTotals(model, args);
    const orderBy = oneOrMany(args.orderBy ?? [], ["orderBy"]).flatMap(([term, path]) =>
      parseGroupOrder(model, term, path),
    );
    const slice = { take: checkCount(args.take, ["take"]), skip: checkCount(args.skip, ["skip"]) };
    const { node: output, decode } = readGroups(by, totals, orderBy, slice);
    const groups = await session.read(
      { node: { model, where: whereOf(model, args), output }, decode },
      "list",
    );
    return groups.map(({ key, values }) => ({ ...key, ...assemble(totals, values) }));
  },
};

async function aggregate(session: Session, model: Model, args: Args): Promise<Row> {
  checkArgs(args, ["where", ...FUNCTIONS]);
  const totals = parseTotals(model, args);
  const { node: output, decode } = readAggregate(totals);
  return assemble(
    totals,
    await session.read({ node: { model, where: whereOf(model, args), output }, decode }, "list"),
  );
}

function whereOf(model: Model, args: Args): Filter {
  return parseWhere(model, args.where ?? {}, { path: ["where"] });
}

function parseTotals(model: Model, args: Args): Wanted[] {
  return FUNCTIONS.flatMap((key): Wanted[] => {
    if (key === "_count" && args[key] === true) return [{ fn: "count", key, name: undefined }];
    return Object.entries(checkObject(args[key] ?? {}, [key]))
      .filter(([, isWanted]) => isWanted)
      .map(([name]) => ({ ...parseTotal(model, key, name, [key, name]), key, name }));
  });
}

function parseTotal(model: Model, key: string, name: string, path: InputPath): Total {
  const fn = key.slice(1) as Total["fn"];
  if (fn === "count")
    return { fn, column: name === "_all" ? undefined : columnOf(model, name, () => true, path) };
  return {
    fn,
    column: columnOf(model, name, fn === "min" || fn === "max" ? hasMinAndMax : isNumeric, path),
  };
}

function parseGroupOrder(model: Model, term: unknown, path: InputPath): GroupOrder[] {
  const [key, value] = soleEntry(term, path) ?? [];
  if (key === undefined) return [];
  if (!FUNCTIONS.includes(key)) {
    return [{ by: columnOf(model, key, isSortable, path), ...parseDirection(value, path) }];
  }
  if (key === "_avg") throw new TypeError("ctx.db cannot order groups by an average.");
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
  throw invalidInput(path, `${model.name}.${name} has the wrong type for this.`);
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
