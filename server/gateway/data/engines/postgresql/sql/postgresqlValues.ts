import { sql } from "kysely";
import {
  hasMicroseconds,
  isBinary,
  sqlTypeOf,
  type ValueType,
} from "../../../../model/datamodel/Datamodel.ts";
import type { Param } from "../../../../model/tree/Filter.ts";
import { type Cell, isOdd } from "../../../../model/tree/values/cells.ts";
import { Binding, type Sql } from "../../../sql/Dialect.ts";

const TEXTS = new Set(["", "Text", "VarChar", "Char", "Citext"]);
/** The types of a `String` that are compared as their text: most have no order of their own. */
const COMPARED_AS_TEXT = new Set(["Xml", "Bit", "VarBit", "Json", "JsonB"]);
const INTEGERS = new Set(["SmallInt", "Integer", "BigInt", "Oid"]);
const FLOATS = new Set(["Real", "DoublePrecision"]);

/** Gives a column of any type the operators of its field's scalar. */
export function normalize(type: ValueType, value: Sql): Sql {
  const { name } = sqlTypeOf(type);
  if (type.stored?.baseEnum) return withoutDomain(type, value);
  if (type.scalar === "String") return COMPARED_AS_TEXT.has(name) ? sql`${value}::text` : value;
  if (name === "Timetz") return sql`(${value} AT TIME ZONE 'UTC')::time`;
  if (type.scalar === "Date" && name.startsWith("Timestamp")) return sql`${value}::date`;

  let number = value;
  if (name === "Money") number = sql`${value}::numeric`;
  else if (name === "Oid") number = sql`${value}::bigint`;
  else if (name !== "Decimal" && !INTEGERS.has(name)) return value;
  if (type.scalar === "Boolean") return sql`(${number} <> 0)`;
  if (type.scalar !== "Float") return number;
  // Past the range of a float, a plain cast would fail the whole statement.
  return sql`(CASE WHEN abs(${number}::numeric) > 1.7976931348623157e308 THEN 'Infinity' * sign(${number})::float8 WHEN abs(${number}::numeric) < 5e-324 THEN 0 ELSE ${number}::float8 END)`;
}

export function withoutDomain({ stored }: ValueType, value: Sql): Sql {
  return stored?.baseEnum ? sql`${value}::${sql.raw(stored.baseEnum)}` : value;
}

/** Most params go untyped, so that each takes its column's type: an enum, a uuid, a citext. */
export function paramTypeOf(type: ValueType): string | undefined {
  const { name } = sqlTypeOf(type);
  switch (type.scalar) {
    case "Int":
    case "BigInt":
      if (FLOATS.has(name)) return undefined;
      return name === "Decimal" || name === "Money" ? "numeric" : "bigint";
    case "Decimal":
      // As `money`, it would be parsed by the server's locale.
      return name === "Money" || INTEGERS.has(name) ? "numeric" : undefined;
    case "Float":
      return name === "Money" || INTEGERS.has(name) ? "float8" : undefined;
    case "DateTime":
      return name === "Date" ? "timestamp" : undefined;
    default:
      return undefined;
  }
}

/** Such a column may hold its UUIDs in capitals. */
export function isUuidAsText(type: ValueType): boolean {
  return type.uuid?.stored === "text" && /^(Text|VarChar)$/.test(sqlTypeOf(type).name);
}

export function groupKey(type: ValueType, value: Sql): Sql {
  if (isUuidAsText(type)) return sql`lower(${value})`;
  if (!hasMicroseconds(type)) return value;
  if (type.scalar === "DateTime") return sql`date_trunc('milliseconds', ${value})`;
  // Arithmetic would wrap 24:00 around to midnight.
  return sql`substr(${value}::text, 1, 12)::time`;
}

export function text(type: ValueType, value: Sql): Sql {
  const { name } = sqlTypeOf(type);
  if (TEXTS.has(name)) return value;
  // A cast would add `/32` to a single address.
  return name === "Inet" ? sql`(to_json(${value}) #>> '{}')` : sql`(${value})::text`;
}

export function cell(type: ValueType, value: Sql): Sql {
  const { name } = sqlTypeOf(type);
  if (isBinary(type)) return sql`encode(${value}, 'hex')`;
  switch (type.scalar) {
    case "String":
      return text(type, value);
    case "Int":
      if (name !== "BigInt" && name !== "Decimal" && !FLOATS.has(name)) return value;
      return sql`CASE WHEN ${value}::numeric % 1 = 0 AND abs(${value}::numeric) < 9e15 THEN to_json(${value}) ELSE to_json(${value}::text) END`;
    case "BigInt":
    case "Decimal":
    case "JSON":
      return sql`(${value})::text`;
    case "DateTime":
      return name === "Timestamptz"
        ? sql`(${value} AT TIME ZONE 'UTC')`
        : sql`(${value})::timestamp`;
    default:
      return value;
  }
}

export function toText(type: ValueType, cell: Cell): string {
  // Only a forged cursor has an odd cell here, and the database refuses its text.
  const text = isOdd(cell) ? cell.text : `${cell as string}`;
  if (isBinary(type)) return `\\x${text}`;
  return type.scalar === "DateTime" && /\d$/.test(text) ? `${text}Z` : text;
}

/** One array literal, so that the statement is the same for a list of any length. */
export function bindList(type: ValueType, param: Param<Cell[]>): Sql {
  const toTexts = (cells: Cell): string[] => (cells as Cell[]).map((cell) => toText(type, cell));
  const list = sql.val(new Binding(param, (cells) => arrayLiteral(toTexts(cells))));
  const cast = paramTypeOf(type);
  return cast ? sql`${list}::${sql.raw(cast)}[]` : list;
}

export function arrayLiteral(texts: readonly string[]): string {
  return `{${texts.map((text) => `"${text.replace(/["\\]/g, "\\$&")}"`).join()}}`;
}
