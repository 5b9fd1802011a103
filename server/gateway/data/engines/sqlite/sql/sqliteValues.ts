import { sql } from "kysely";
import { isBinary, sqlTypeOf, type ValueType } from "../../../../model/datamodel/Datamodel.ts";
import { type Cell, isOdd, type OddCell } from "../../../../model/tree/values/cells.ts";
import type { Json, Sql } from "../../../sql/Dialect.ts";
import { toSortableDecimal } from "./sortableDecimal.ts";

const INSTANT = sql`'%Y-%m-%dT%H:%M:%f'`;

/**
 * Any column here can hold any kind of value. A scalar that has several spellings is brought to one,
 * at the cost of its index, and what is none of them becomes `?` and its bytes in hex. The scalars
 * of keys stay as they are, and a value of another kind is an odd cell.
 */
export function normalize(type: ValueType, value: Sql): Sql {
  const affinity = sqlTypeOf(type).name;
  const other = sql`iif(${value} IS NULL, NULL, '?' || hex(${value}))`;
  switch (type.scalar) {
    case "DateTime": {
      // An instant is milliseconds from Prisma 6, ISO text from Prisma 7, and any text from others.
      // SQLite would also make one of "now", of "12:30", and of the 30th of February.
      const day = sql`substr(${value}, 1, 10)`;
      const ofText = sql`iif(date(${day}) = ${day}, strftime(${INSTANT}, ${value}), NULL)`;
      const ofNumber = sql`iif(${value} >= -62167219200000, strftime(${INSTANT}, ${value} / 1000.0, 'unixepoch'), NULL)`;
      return sql`coalesce(CASE typeof(${value}) WHEN 'text' THEN ${ofText} WHEN 'blob' THEN NULL ELSE ${ofNumber} END, ${other})`;
    }
    case "Boolean":
      return sql`(CASE WHEN typeof(${value}) IN ('integer', 'real') THEN ${value} <> 0 WHEN lower(${value}) IN ('1', '1.0', 'true', 't', 'yes', 'y') THEN 1 WHEN lower(${value}) IN ('0', '0.0', 'false', 'f', 'no', 'n') THEN 0 ELSE ${other} END)`;
    case "Decimal":
      return sql`trellis_decimal(${value})`;
    case "JSON":
      // A bare number is stored as one, and a blob may be SQLite's own binary JSON.
      return sql`(CASE WHEN typeof(${value}) = 'real' THEN ${digits(value)} WHEN typeof(${value}) = 'blob' AND json_valid(${value}, 8) THEN json(${value}) ELSE CAST(${value} AS TEXT) END)`;
    case "Int":
    case "BigInt":
    case "Float": {
      const kept = type.scalar === "Float" ? ["", "REAL"] : ["", "REAL", "INTEGER", "NUMERIC"];
      if (kept.includes(affinity)) return value;
      // The comparison holds only for a value that is a number from end to end.
      const number = sql`CAST(${value} AS ${sql.raw(type.scalar === "Float" ? "REAL" : "NUMERIC")})`;
      return sql`iif(CAST(${value} AS NUMERIC) = ${value}, ${number}, ${value})`;
    }
    default:
      return affinity === "BLOB" && !isBinary(type) ? sql`CAST(${value} AS TEXT)` : value;
  }
}

/** What else may be stored for a value: some drivers write text as a blob, and bytes as text. */
export function otherSpelling(type: ValueType, value: Sql): Sql | undefined {
  if (type.uuid) return isBinary(type) ? undefined : sql`upper(${value})`;
  if (type.scalar === "Bytes") return sql`CAST(${value} AS TEXT)`;
  const isText = type.scalar === "String" || type.scalar === "Enum";
  return isText ? sql`CAST(${value} AS BLOB)` : undefined;
}

export function groupKey(type: ValueType, value: Sql): Sql {
  if (type.uuid) return isBinary(type) ? value : sql`lower(${value})`;
  if (!otherSpelling(type, value)) return value;
  const [own, other] = type.scalar === "Bytes" ? ["BLOB", "text"] : ["TEXT", "blob"];
  // Unlike a function, a cast keeps the column's collation, but it would make text of a number.
  if (sqlTypeOf(type).name === "TEXT" && own === "TEXT") return sql`CAST(${value} AS TEXT)`;
  return sql`iif(typeof(${value}) = ${sql.lit(other)}, CAST(${value} AS ${sql.raw(own)}), ${value})`;
}

/** What the driver is given for a cell. It binds a bigint as an integer, and a number as a real. */
export function encode(type: ValueType, cell: Cell): unknown {
  if (isOdd(cell)) return encodeOdd(type, cell);
  if (cell === null) return null;
  if (isBinary(type)) return Buffer.from(cell as string, "hex");
  switch (type.scalar) {
    case "Boolean":
      return typeof cell === "string" ? cell : Number(Boolean(cell));
    case "Int":
    case "BigInt":
      return toInteger(cell as string | number);
    case "Float":
      return Number(cell);
    case "Decimal":
      return toSortableDecimal(`${cell as string}`) ?? null;
    default:
      return cell;
  }
}

/** From an item of a JSON array of cells. */
export function fromJsonItem(type: ValueType, item: Sql): Sql {
  if (isBinary(type)) return sql`unhex(${item})`;
  return type.scalar === "BigInt" ? sql`CAST(${item} AS NUMERIC)` : item;
}

export function cell(type: ValueType, value: Sql): Json {
  const odd = sql`json_object('kind', typeof(${value}), 'text', iif(typeof(${value}) IN ('text', 'blob'), hex(${value}), ${digits(value)}))`;
  const unless = (isOrdinary: Sql, ordinary: Sql): Json =>
    sql`CASE WHEN ${isOrdinary} THEN ${ordinary} WHEN ${value} IS NOT NULL THEN ${odd} END`;
  const is = (kind: string): Sql => sql`typeof(${value}) = ${sql.lit(kind)}`;
  const isWhole = sql`${value} = CAST(${value} AS INTEGER) AND typeof(${value}) <> 'text'`;

  if (isBinary(type)) return unless(is("blob"), sql`lower(hex(${value}))`);
  switch (type.scalar) {
    case "Int":
      return unless(sql`${isWhole} AND ${value} BETWEEN -9e15 AND 9e15`, value);
    case "BigInt":
      return unless(isWhole, sql`CAST(CAST(${value} AS INTEGER) AS TEXT)`);
    case "Float":
      return unless(sql`typeof(${value}) IN ('real', 'integer')`, digits(value));
    case "Decimal":
      return sql`json(trellis_decimal_cell(${value}))`;
    case "Boolean":
    case "DateTime":
      return value;
    case "JSON":
      return sql`CAST(${value} AS TEXT)`;
    default: {
      const isUtf8 = sql`(${value} NOT GLOB '*[^ -~]*' OR trellis_is_utf8(${value}, CAST(${value} AS BLOB)))`;
      return unless(sql`${is("text")} AND ${isUtf8}`, value);
    }
  }
}

/** A number with every digit, where SQLite's own text of a real has 15. */
function digits(value: Sql): Sql {
  return sql`iif(typeof(${value}) = 'real', replace(printf('%!.18g', ${value}), 'Inf', 'Infinity'), CAST(${value} AS TEXT))`;
}

function encodeOdd(type: ValueType, { kind, text }: OddCell): unknown {
  if (type.scalar === "Decimal") return `?${text}`;
  if (kind === "integer") return toInteger(text);
  if (kind === "real") return Number(text);
  return Buffer.from(text, "hex");
}

function toInteger(numeral: string | number): bigint | number {
  const integer = /^-?\d+$/.test(String(numeral)) ? BigInt(numeral) : undefined;
  return integer !== undefined && BigInt.asIntN(64, integer) === integer
    ? integer
    : Number(numeral);
}
