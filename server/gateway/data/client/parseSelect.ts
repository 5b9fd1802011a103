import { type InputPath, invalidInput } from "../../errors/invalidInput.ts";
import type { Model, Relation } from "../../model/datamodel/Datamodel.ts";
import { NEVER } from "../../model/tree/Filter.ts";
import { parseOrderBy } from "../../model/tree/parseOrderBy.ts";
import { fieldOf, parseWhere } from "../../model/tree/parseWhere.ts";
import {
  type Item,
  type Query,
  type Reading,
  readOne,
  reversed,
  type Row,
  type RowReading,
  type Rows,
  valueOf,
} from "../../model/tree/Query.ts";
import { orderByRelevance, rankingText } from "../../model/tree/search.ts";
import type { Cell } from "../../model/tree/values/cells.ts";
import { checkObject } from "../../model/tree/values/checkValue.ts";
import { fromCell } from "../../model/tree/values/fromCell.ts";
import { setOrDefer } from "../../model/tree/values/setOrDefer.ts";
import { unpack } from "../../model/tree/values/tuples.ts";
import { nearestFirst } from "../../model/tree/Walk.ts";
import { type Args, checkArgs, checkCount, SELECTING } from "./checkArgs.ts";
import { parseDistinct } from "./parseDistinct.ts";
import { Cursor } from "./readCursor.ts";

/** Parses Prisma's `select`, `include` and `omit`. */
export function parseSelect(model: Model, args: Args, path: InputPath): RowReading {
  const given = (key: string): Args => checkObject(args[key] ?? {}, [...path, key]);
  const omitted = new Map(Object.entries(given("omit")));
  const wanted: Args = args.select
    ? given("select")
    : {
        ...Object.fromEntries(model.columns.map(({ name }) => [name, !omitted.get(name)])),
        ...given("include"),
      };

  const items: Item[] = [];
  const add = ({ node, decode }: Reading<Item>): ((cells: readonly Cell[]) => unknown) => {
    const index = items.push(node) - 1;
    return (cells) => decode(cells[index]!);
  };
  const readers = selected(wanted).map(([name, inner]) => {
    const here = [...path, args.select ? "select" : "include", name];
    if (name !== "_count") return [name, add(parseField(model, name, inner, here))] as const;
    const counts = parseCounts(model, inner, here).map(
      ([relation, count]) => [relation, add(count)] as const,
    );
    return [name, (cells: readonly Cell[]) => assemble(counts, cells)] as const;
  });
  return { items, decode: (cells) => assemble(readers, cells) };
}

/** Parses the arguments of `findMany`, or those of a to-many relation. */
export function parseList(
  model: Model,
  args: Args,
  path: InputPath,
): Reading<Query & { output: Rows }, Row[]> {
  const { items, decode } = parseSelect(model, args, path);
  const where = parseWhere(model, args.where ?? {}, { path: [...path, "where"] });
  // In a relation's list a walk is only a condition, and gives no depth.
  const nearest = path.length === 0 ? nearestFirst(where) : undefined;
  const orderBy = parseOrderBy(
    model,
    args.orderBy,
    model.key,
    [...path, "orderBy"],
    orderByRelevance(model, rankingText(args.where)) ?? nearest,
  );
  const isBackward = typeof args.take === "number" && args.take < 0;
  const output: Rows = {
    kind: "rows",
    items,
    orderBy: isBackward ? orderBy.map(reversed) : orderBy,
    distinct: parseDistinct(model, args.distinct, [...path, "distinct"]),
    take: checkCount(isBackward ? -(args.take as number) : args.take, [...path, "take"]),
    skip: checkCount(args.skip, [...path, "skip"]),
  };
  return {
    node: {
      model,
      where,
      output,
    },
    decode(tuples) {
      const rows = ((tuples ?? []) as Cell[]).map((tuple) => decode(unpack(tuple, items.length)));
      return isBackward ? rows.reverse() : rows;
    },
  };
}

function parseField(model: Model, name: string, args: Args, path: InputPath): Reading<Item> {
  const field = fieldOf(model, name, path);
  if (field.kind === "column")
    return { node: valueOf(field), decode: (cell) => fromCell(field, cell) };

  const { target } = field;
  checkArgs(
    args,
    [
      ...SELECTING,
      "where",
      ...(field.isList ? ["orderBy", "take", "skip", "cursor", "distinct"] : []),
    ],
    path,
  );
  const { node, decode } = field.isList
    ? fromCursor(parseList(target, args, path), args.cursor)
    : readOne(
        target,
        parseWhere(target, args.where ?? {}, { path }),
        parseSelect(target, args, path),
      );
  return { node: { kind: "relation", relation: field, query: node }, decode };
}

/** @param cursor As `readNestedCursors` has left it. */
function fromCursor(list: ReturnType<typeof parseList>, cursor: unknown): Reading<Query, Row[]> {
  if (cursor === undefined) return list;
  if (!(cursor instanceof Cursor))
    throw new TypeError("A nested cursor works only in a call of ctx.db.");
  if (cursor.bound) list.node.output.bounds = [cursor.bound];
  else list.node.where = NEVER;
  return list;
}

function parseCounts(model: Model, args: Args, path: InputPath): [string, Reading<Item>][] {
  const lists = model.relations.filter(({ isList }) => isList);
  const wanted = args.select ?? Object.fromEntries(lists.map(({ name }) => [name, true]));
  return selected(checkObject(wanted, path)).map(([name, { where = {} }]) => {
    const relation: Relation | undefined = lists.find((list) => list.name === name);
    if (!relation) throw invalidInput([...path, name], `${model.name} has no such list to count.`);
    const filter = parseWhere(relation.target, where, { path: [...path, name, "where"] });
    return [
      name,
      { node: { kind: "count", relation, where: filter }, decode: (count) => count ?? 0 },
    ];
  });
}

function selected(wanted: Args): [string, Args][] {
  return Object.entries(wanted)
    .filter(([, value]) => value)
    .map(([name, value]) => [name, value === true ? {} : checkObject(value, [name])]);
}

function assemble(
  readers: readonly (readonly [string, (cells: readonly Cell[]) => unknown])[],
  cells: readonly Cell[],
): Row {
  const row: Row = {};
  for (const [name, read] of readers) setOrDefer(row, name, () => read(cells));
  return row;
}
