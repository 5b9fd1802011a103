import { invalidInput } from "../../errors/invalidInput.ts";
import { unsupportedInput } from "../../errors/unsupportedInput.ts";
import { charsetOf, isOutsideCharset } from "../datamodel/charsets.ts";
import type { Column } from "../datamodel/Datamodel.ts";
import { isColumnRef } from "./ColumnRef.ts";
import { compareColumn, isOneOf, noValueOf } from "./compareColumn.ts";
import { type Filter, not, Param } from "./Filter.ts";
import { OPERATORS, toPattern } from "./operators.ts";
import { parseColumnPair } from "./parseColumnPair.ts";
import { parseJsonFilter } from "./parseJsonFilter.ts";
import { type Cell, toCell } from "./values/cells.ts";
import { checkList, checkValue, isPlainObject } from "./values/checkValue.ts";
import { at, entriesOf, type WhereContext, someOf } from "./WhereContext.ts";

export function parseColumnFilter(
  column: Column,
  input: unknown,
  context: WhereContext,
  inheritedMode?: unknown,
): Filter | undefined {
  if (input === null) return { kind: "null", column };
  if (column.scalar === "JSON" && !column.isList) return parseJsonFilter(column, input, context);
  if (!isPlainObject(input)) return parseTest(column, "equals", input, context, inheritedMode);

  const mode = input.mode ?? inheritedMode;
  const filters = entriesOf(input, context)
    .filter(([key]) => key !== "mode")
    .map(([key, operand]) => parseTest(column, key, operand, at(context, key), mode));
  return someOf(filters, context);
}

function parseTest(
  column: Column,
  key: string,
  operand: unknown,
  context: WhereContext,
  mode: unknown,
): Filter | undefined {
  if (key === "equals" && operand === null) return { kind: "null", column };
  const ignoreCase = mode === "insensitive" && column.scalar === "String";
  if (isColumnRef(operand) && key !== "not")
    return parseColumnPair(column, key, operand, context.path, ignoreCase);
  if (column.isList) return parseListTest(column, key, operand, context);

  if (key === "not") {
    const filter = parseColumnFilter(column, operand, context, mode);
    return filter && not(filter);
  }
  if (key === "in" || key === "notIn") {
    const given = cellsOf(column, operand, context);
    const cells = given.filter((cell) => !isOutsideCharset(column, cell));
    let filter = isOneOf(column, cells);
    if (cells.length === 0 && given.length > 0) filter = noValueOf(column, "");
    else if (cells.length > 0 && ignoreCase)
      filter = { kind: "in", column, values: new Param(cells), ignoreCase };
    return key === "in" ? filter : not(filter);
  }
  const operator = OPERATORS.get(key);
  if (operator) {
    const cell = cellOf(column, operand, context);
    if (isOutsideCharset(column, cell)) {
      if (operator === "=") return noValueOf(column, "");
      const message = `It has no place in the order of its column, whose character set is ${charsetOf(column)}.`;
      throw invalidInput(context.path, message);
    }
    if (ignoreCase)
      return { kind: "compare", column, operator, value: new Param(cell), ignoreCase };
    return compareColumn(column, operator, cell, context.exact?.includes(column));
  }
  const pattern = column.scalar === "String" && toPattern(key, operand, context.path);
  if (pattern && isOutsideCharset(column, operand)) return noValueOf(column, "");
  if (pattern) return { kind: "like", column, pattern, ignoreCase };
  throw unsupportedInput(context.path, `A ${column.scalar} has no filter ${key}.`);
}

function parseListTest(
  column: Column,
  key: string,
  operand: unknown,
  context: WhereContext,
): Filter {
  const test = (test: "equals" | "hasEvery" | "hasSome", cells: Cell[]): Filter => ({
    kind: "list",
    column,
    test,
    values: new Param(cells),
  });
  switch (key) {
    case "equals":
    case "hasEvery":
    case "hasSome":
      return test(key, cellsOf(column, operand, context));
    case "has":
      return test("hasEvery", [cellOf(column, operand, context)]);
    case "isEmpty":
      return checkValue({ scalar: "Boolean" }, operand, context.path)
        ? test("equals", [])
        : not(test("equals", []));
    default:
      throw unsupportedInput(context.path, `A list has no filter ${key}.`);
  }
}

function cellOf(column: Column, value: unknown, { path }: WhereContext): Cell {
  return toCell(column, checkValue(column, value, path));
}

function cellsOf(column: Column, values: unknown, context: WhereContext): Cell[] {
  return checkList(values, context.path).map((value, index) =>
    cellOf(column, value, at(context, index)),
  );
}
