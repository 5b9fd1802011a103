import { createHash } from "node:crypto";
import { type InputPath, invalidInput } from "../../errors/invalidInput.ts";
import { type Model, sqlTypeOf, type ValueType } from "../datamodel/Datamodel.ts";
import type { Operand, Order } from "./Query.ts";
import type { Cell, OddCell } from "./values/cells.ts";

/** A cursor is base64url JSON: a tag for the ordering, then the row's cells in that ordering. */
export function encodeCursor(tag: string, cells: readonly Cell[]): string {
  return Buffer.from(JSON.stringify([tag, ...cells])).toString("base64url");
}

export function decodeCursor(
  cursor: string,
  tag: string,
  types: readonly ValueType[],
  path: InputPath,
): Cell[] {
  const [found, ...cells] = parse(cursor);
  if (typeof found === "string" && found !== tag) {
    throw invalidInput(path, "This cursor comes from another list, or from another orderBy.");
  }
  const isWhole = found === tag && cells.length === types.length;
  if (!isWhole || !types.every((type, index) => isCell(type, cells[index]))) {
    throw invalidInput(path, "This is not a cursor. Pass one from pageInfo or edges, unchanged.");
  }
  return cells as Cell[];
}

export function orderingTag(model: Model, orderBy: readonly Order[]): string {
  const terms = orderBy.map((order) => [nameOf(order.operand), order.descending, order.nullsFirst]);
  const description = JSON.stringify([model.name, terms]);
  return createHash("sha256").update(description).digest("base64url").slice(0, 8);
}

function nameOf(operand: Operand): string {
  if (operand.kind === "column") return operand.column.name;
  if (operand.kind === "relevance") return `(${operand.words.value.join(" ")})`;
  return `${operand.relation.name}.${operand.kind === "count" ? "_count" : nameOf(operand.operand)}`;
}

function parse(cursor: string): unknown[] {
  try {
    const parsed: unknown = JSON.parse(Buffer.from(cursor, "base64url").toString());
    return Array.isArray(parsed) ? parsed : [];
  } catch {
    return [];
  }
}

const NUMBER = /^(-?\d{1,140000}(\.\d{1,17000})?(e[+-]?\d{1,4})?|NaN|-?Infinity)$/;
const INSTANT = /^(\d{4,}-\d\d-\d\d(T\d\d:\d\d:\d\d(\.\d{1,6})?)?( BC)?|-?infinity|\?[\dA-F]*)$/;
const HEX = /^[\da-f]*$/i;
const FRACTIONAL_TYPE = /^(Decimal|Money|Real|Float|Double)/;

/**
 * Whether a cell fits its type. Cursors come from clients, so each is checked before it reaches
 * SQL.
 */
function isCell(type: ValueType, cell: unknown): boolean {
  const matches = (form: RegExp): boolean => typeof cell === "string" && form.test(cell);
  if (cell === null) return true;
  if (typeof cell === "object") return isOddCell(cell);
  switch (type.scalar) {
    case "String":
    case "Enum":
      return typeof cell === "string";
    case "Boolean":
      return typeof cell === "boolean" || Number.isSafeInteger(cell) || matches(/^\?[\dA-F]*$/);
    case "Int":
    case "BigInt":
      if (FRACTIONAL_TYPE.test(sqlTypeOf(type).name)) return isCell({ scalar: "Decimal" }, cell);
      if (type.scalar === "BigInt") return matches(/^-?\d{1,20}$/);
      // Past what JSON carries exactly, it is in digits.
      return Number.isSafeInteger(cell) || matches(/^-?\d{16,20}$/);
    case "Float":
    case "Decimal":
      return typeof cell === "number" || matches(NUMBER);
    case "DateTime":
    case "Date":
      return matches(INSTANT);
    case "LocalTime":
      return matches(/^-?\d{2,3}:\d\d:\d\d(\.\d{1,6})?$/);
    case "UUID":
    case "Bytes":
      return type.uuid?.stored === "text" ? typeof cell === "string" : isHex(cell);
    case "JSON":
      return false;
  }
}

function isOddCell({ kind, text }: Partial<Record<keyof OddCell, unknown>>): boolean {
  if (kind === "text" || kind === "blob") return isHex(text);
  if (typeof text !== "string") return false;
  return kind === "integer" ? /^-?\d{1,19}$/.test(text) : kind === "real" && NUMBER.test(text);
}

function isHex(text: unknown): boolean {
  return typeof text === "string" && text.length % 2 === 0 && HEX.test(text);
}
