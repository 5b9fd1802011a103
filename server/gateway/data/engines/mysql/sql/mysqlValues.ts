import { sql } from "kysely";
import { charsetOf } from "../../../../model/datamodel/charsets.ts";
import {
  hasMicroseconds,
  isBinary,
  sqlTypeOf,
  type ValueType,
} from "../../../../model/datamodel/Datamodel.ts";
import type { Param } from "../../../../model/tree/Filter.ts";
import { type Cell, isOdd, type OddCell } from "../../../../model/tree/values/cells.ts";
import { Binding, type Json, type Sql } from "../../../sql/Dialect.ts";

/** As many characters as are sure to fit the default `max_sort_length` of 1,024 bytes. */
const SORTED_LENGTH = 255;
/** The most characters that an index holds. */
const INDEXED_LENGTH = 768;

const FLOATS = new Set(["Float", "Double"]);
/** The types that hold numbers which JSON would round. */
const WIDE_NUMBERS = new Set(["BigInt", "UnsignedBigInt", "Decimal", ...FLOATS]);

/** Gives a column of any type the comparisons of its field's scalar. */
export function normalize(type: ValueType, value: Sql): Sql {
  const { name, args } = sqlTypeOf(type);
  // A TINYINT(1) holds any number up to 127.
  if (type.scalar === "Boolean")
    return name === "Bit" && args[0] === 1 ? value : sql`(${value} <> 0)`;
  // A FLOAT prints as 1.1 but widens to 1.100000023841858, which no cursor or filter would match.
  if (name === "Float" || (name === "Double" && args.length > 0))
    return sql`(CAST(${value} AS CHAR) + 0e0)`;
  if (type.scalar === "Float" && name !== "Double" && name !== "") return sql`(${value} + 0e0)`;
  // Compared as it is, a YEAR would take 24 for 2024.
  if (name === "Year") return sql`(${value} + 0)`;
  if (name === "Bit" && type.scalar === "Bytes") {
    const digits = 2 * Math.ceil((args[0] ?? 1) / 8);
    return sql`UNHEX(LPAD(HEX(${value} + 0), ${sql.lit(digits)}, '0'))`;
  }
  if (name === "Json" && type.scalar === "String") return sql`CAST(${value} AS CHAR)`;
  const hasTime = name === "DateTime" || name === "Timestamp";
  return type.scalar === "Date" && hasTime ? sql`DATE(${value})` : value;
}

/** What the driver is given for a cell. */
export function encode({ scalar }: ValueType, cell: Cell): unknown {
  if (isOdd(cell)) return cell.text;
  return scalar === "Boolean" ? Number(Boolean(cell)) : cell;
}

export function fromCell(type: ValueType, cell: Sql): Sql {
  if (isBinary(type)) return sql`UNHEX(${cell})`;
  const { name, args } = sqlTypeOf(type);
  const isExact = type.scalar === "BigInt" || type.scalar === "Decimal";
  if (isExact || (type.scalar === "Int" && WIDE_NUMBERS.has(name))) {
    if (FLOATS.has(name)) return sql`(${cell} + 0e0)`;
    // Left as text, it would be compared as a float. The scale leaves room for every whole digit.
    const isWhole = name === "" ? type.scalar !== "Decimal" : name !== "Decimal";
    const scale = isWhole ? 0 : (args[1] ?? 30);
    return sql`CAST(${cell} AS DECIMAL(65, ${sql.lit(scale)}))`;
  }
  if (type.scalar === "DateTime") return sql`CAST(${cell} AS DATETIME(6))`;
  // Given a bare param, MySQL would take "100:00:00" for a day, and cast that.
  if (type.scalar === "LocalTime") return sql`CAST(CONCAT(${cell}) AS TIME(6))`;
  // A view's computed text holds to its collation no more firmly than a param, so the two would clash.
  const collation = utf8mb4CollationOf(type);
  return collation ? sql`${cell} COLLATE ${sql.id(collation)}` : cell;
}

/** With no foreign key between them, the two ends of a relation may differ in collation. */
export function joinKey(column: ValueType, value: Sql, far: ValueType): Sql {
  const [own, wanted] = [column.stored?.collation, far.stored?.collation];
  if (!own || !wanted || own === wanted || charsetOf(column) !== charsetOf(far)) return value;
  return sql`${value} COLLATE ${sql.id(wanted)}`;
}

function utf8mb4CollationOf(type: ValueType): string | undefined {
  const isText = /^(String|Enum|UUID)$/.test(type.scalar);
  return isText && charsetOf(type) === "utf8mb4" ? type.stored!.collation : undefined;
}

/**
 * A keyset needs sorting and comparing to agree. Left alone, long text sorts by its start but
 * compares as a whole, and an enum or a set sorts by its place but compares by its name.
 */
export function sortKey(type: ValueType, value: Sql): Sql {
  const labels = (type.stored?.labels ?? type.enum?.values.map(({ dbName }) => dbName))?.map(
    textLiteral,
  );
  if (!labels) return isLong(type) ? sql`LEFT(${value}, ${sql.lit(SORTED_LENGTH)})` : value;
  const text = sql`CONVERT(${value} USING utf8mb4) COLLATE utf8mb4_bin`;
  const place =
    type.stored?.name === "Set"
      ? sql.join(
          labels.map((label, bit) => sql`(FIND_IN_SET(${label}, ${text}) > 0) << ${sql.lit(bit)}`),
          sql` | `,
        )
      : sql`FIELD(${text}, ${sql.join(labels)})`;
  // The text tells apart the values that have no place, and keeps a null a null.
  return sql`CONCAT(LPAD(${place}, 20, '0'), ${text})`;
}

export function oddBound(type: ValueType, value: Sql, param: Param<OddCell>): [Sql, Sql] {
  const bytes = sql`UNHEX(${sql.val(new Binding(param, (cell) => encode(type, cell)))})`;
  return [sortKey(type, value), sortKey(type, bytes)];
}

/** A value as SQL's own text. Bytes have no case, so they are cast to characters. */
export function text(type: ValueType, value: Sql): Sql {
  return holdsBytes(type) ? sql`CAST(${value} AS CHAR) COLLATE utf8mb4_bin` : value;
}

export function groupKey(type: ValueType, value: Sql): Sql {
  if (!hasMicroseconds(type)) return value;
  // By its text, since arithmetic turns a zero date into a null.
  const text = sql`CAST(${value} AS CHAR)`;
  const cut = sql`LEFT(${text}, LOCATE('.', ${text}) + 3)`;
  return type.scalar === "LocalTime" ? sql`CAST(${cut} AS TIME(3))` : cut;
}

/** The JSON text of a value that is not null. */
export function cell(type: ValueType, value: Sql, server: "mysql" | "mariadb"): Json {
  const { name } = sqlTypeOf(type);
  if (isBinary(type)) return quoted(sql`LOWER(HEX(${value}))`);
  // MySQL's own cast drops the last digits of a double that is long in print.
  const isDouble = server === "mysql" && (type.scalar === "Float" || FLOATS.has(name));
  // The sum drops ZEROFILL's zeros, and makes a number of a BIT.
  const digits = sql`CAST(${isDouble ? sql`CAST(${value} + 0e0 AS JSON)` : sql`${value} + 0`} AS CHAR)`;
  switch (type.scalar) {
    case "Int":
      if (!WIDE_NUMBERS.has(name)) return digits;
      return sql`IF(${value} % 1 = 0 AND ${value} BETWEEN -9e15 AND 9e15, ${digits}, ${quoted(digits)})`;
    case "Boolean":
    case "Float":
      return digits;
    case "BigInt":
    case "Decimal":
      return quoted(isDouble ? digits : sql`CAST(${value} AS CHAR)`);
    case "DateTime":
    case "Date":
      return quoted(dateText(type, value));
    case "LocalTime":
      return quoted(sql`CAST(${value} AS CHAR)`);
    default: {
      const plain = sql`CAST(${value} AS CHAR)`;
      // MySQL 8 overflows when it works out how long such a string may be, and cuts it short in a
      // temporary table. The branch that is never taken lends it a length.
      const mayOverflow = server === "mysql" && /^(Long|Json|$)/.test(name);
      const text = mayOverflow
        ? sql`IF(TRUE, JSON_QUOTE(${plain}), ${plain})`
        : sql`JSON_QUOTE(${plain})`;
      if (!holdsBytes(type)) return text;
      const isText = sql`CAST(CAST(${value} AS CHAR) AS BINARY) <=> ${value}`;
      return sql`IF(${isText}, ${text}, CONCAT('{"kind":"blob","text":"', HEX(${value}), '"}'))`;
    }
  }
}

function holdsBytes(type: ValueType): boolean {
  return /Binary|Blob/.test(sqlTypeOf(type).name);
}

function quoted(text: Sql): Json {
  return sql`CONCAT('"', ${text}, '"')`;
}

function dateText(type: ValueType, value: Sql): Sql {
  const text = sql`CAST(${value} AS CHAR)`;
  if (type.scalar === "Date") return text;
  const isDay = sqlTypeOf(type).name === "Date";
  return isDay ? sql`CONCAT(${text}, 'T00:00:00')` : sql`REPLACE(${text}, ' ', 'T')`;
}

/** Too long for an index, so that sorting by an expression loses nothing. */
function isLong(type: ValueType): boolean {
  const { name, args } = sqlTypeOf(type);
  if (name === "") return type.scalar === "Bytes" || type.scalar === "JSON";
  if (/^Var(Char|Binary)$/.test(name)) return Number(args[0]) > INDEXED_LENGTH;
  return /^((Medium|Long)?(Text|Blob)|Json)$/.test(name);
}

/**
 * In hex, as Kysely's literals double a quote but leave a backslash to escape it. With a collation
 * of its own, as the default one may clash with that of a param.
 */
function textLiteral(text: string): Sql {
  return sql`_utf8mb4 x${sql.lit(Buffer.from(text).toString("hex"))} COLLATE utf8mb4_bin`;
}
