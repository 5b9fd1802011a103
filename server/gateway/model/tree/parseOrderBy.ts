import { type InputPath, invalidInput } from "../../errors/invalidInput.ts";
import type { Column, Model } from "../datamodel/Datamodel.ts";
import { ALWAYS } from "./Filter.ts";
import { fieldOf } from "./parseWhere.ts";
import { type Direction, type Order, valueOf } from "./Query.ts";
import { checkObject, isPlainObject, oneOrMany } from "./values/checkValue.ts";

/**
 * Parses a Prisma `orderBy`, and appends `key` so that no two rows tie.
 *
 * @param natural The order if none is given, such as that of a search.
 */
export function parseOrderBy(
  model: Model,
  orderBy: unknown,
  key: readonly Column[],
  path: InputPath,
  natural?: Order,
): Order[] {
  const given = oneOrMany(orderBy ?? [], path).flatMap(([term, at]) => parseTerm(model, term, at));
  const orders = given.length === 0 && natural ? [natural] : given;
  // The key runs the same way as the last term, so that one index can serve the whole order.
  const descending = orders.at(-1)?.descending ?? false;
  const isUsed = (column: Column): boolean =>
    orders.some(({ operand }) => operand.kind === "column" && operand.column === column);
  const tieBreakers = key.filter((column) => !isUsed(column));
  return [...orders, ...tieBreakers.map((column) => ({ operand: valueOf(column), descending }))];
}

export function isSortable(column: Column): boolean {
  return !column.isList && column.scalar !== "JSON";
}

/**
 * The only entry of an `orderBy` term, if any. Two are an error, since input fields have no order.
 */
export function soleEntry(term: unknown, path: InputPath): [string, unknown] | undefined {
  const [entry, second] = Object.entries(checkObject(term, path)).filter(([, v]) => v != null);
  if (!second) return entry;
  const example = `[{ ${entry![0]}: … }, { ${second[0]}: … }]`;
  throw invalidInput(path, `Give each field an item of its own, in order: ${example}.`);
}

export function parseDirection(input: unknown, path: InputPath): Direction {
  const { sort, nulls } = isPlainObject(input) ? input : { sort: input, nulls: undefined };
  if (sort !== "asc" && sort !== "desc") throw invalidInput(path, "Expected asc or desc.");
  return { descending: sort === "desc", nullsFirst: nulls ? nulls === "first" : undefined };
}

function parseTerm(model: Model, term: unknown, termPath: InputPath): Order[] {
  const entry = soleEntry(term, termPath);
  if (!entry) return [];
  const [name, value] = entry;
  const path = [...termPath, name];
  const field = fieldOf(model, name, path);

  if (field.kind === "column") {
    if (!isSortable(field)) throw invalidInput(path, "Lists and JSON values have no order.");
    return [{ operand: valueOf(field), ...parseDirection(value, path) }];
  }
  if (field.isList) {
    const direction = parseDirection(checkObject(value, path)._count, [...path, "_count"]);
    return [{ operand: { kind: "count", relation: field, where: ALWAYS }, ...direction }];
  }
  return parseTerm(field.target, value, path).map((order) => ({
    ...order,
    operand: { kind: "through", relation: field, where: ALWAYS, operand: order.operand },
  }));
}
