import { MysqlQueryCompiler, sql } from "kysely";
import { type Column, isBinary, type ValueType } from "../datamodel/Datamodel.ts";
import type { Cell } from "../tree/cells.ts";
import { Binding, type Dialect, type Json, type Page, type SortTerm, type Sql } from "./Dialect.ts";
import { ESCAPE, limitClause, NOTHING, orderClause, pageTable } from "./fragments.ts";

/**
 * JSON is built as text, because MariaDB's JSON functions stop at a depth of 32 and MySQL's
 * `JSON_ARRAYAGG` keeps no order. Text beyond `max_allowed_packet` turns into NULL with only a
 * warning, so this stands in for such a NULL: it is not JSON, and the read fails when parsed.
 */
const TOO_LARGE = sql`'!'`;

/** As many characters as are sure to fit the default `max_sort_length` of 1,024 bytes. */
const SORTED_LENGTH = 255;
/** The most characters that an index holds. */
const INDEXED_LENGTH = 768;

const JSON_TYPES = {
  string: sql`('STRING')`,
  number: sql`('INTEGER', 'UNSIGNED INTEGER', 'DOUBLE', 'DECIMAL')`,
  array: sql`('ARRAY')`,
};

export function mysqlDialect(server: "mysql" | "mariadb"): Dialect {
  return {
    createCompiler: () => new MysqlQueryCompiler(),
    sortsNullsFirst: true,
    correlatesDerivedTables: server === "mysql",

    table: ({ schema, name }) => (schema ? sql.id(schema, name) : sql.id(name)),
    // A FLOAT prints as 1.1 but widens to 1.100000023841858, which no cursor or filter would match.
    normalize: ({ native }, value) =>
      native?.name === "Float" ? sql`(CAST(${value} AS CHAR) + 0e0)` : value,
    bind: (type, param) => fromCell(type, sql.val(new Binding(param, encoder(type)))),
    // A keyset needs sorting and comparing to agree. Left alone, long text sorts by its start but
    // compares as a whole, and an enum sorts by its place but compares by its name.
    sortKey(type, value) {
      if (isLong(type)) return sql`LEFT(${value}, ${sql.lit(SORTED_LENGTH)})`;
      if (!type.enum) return value;
      const names = type.enum.values.map(({ dbName }) => textLiteral(dbName));
      return sql`NULLIF(FIELD(${value}, ${sql.join(names)}), 0)`;
    },
    lower: (text) => sql`LOWER(${text})`,
    like: (text, pattern, ignoreCase) =>
      ignoreCase
        ? sql`LOWER(${text}) LIKE LOWER(${pattern}) ${ESCAPE}`
        : sql`${text} LIKE ${pattern} ${ESCAPE}`,

    isIn(value, { column, values, ignoreCase }) {
      const fold = (text: Sql): Sql => (ignoreCase ? this.lower(text) : text);
      const encode = encoder(column);
      const items = values.value.map((_, index) => {
        const item = new Binding(values, (cells) => encode((cells as Cell[])[index]!));
        return fold(fromCell(column, sql.val(item)));
      });
      return sql`${fold(value)} IN (${sql.join(items)})`;
    },
    compareJson(value, { path, test, type, value: param }) {
      // A step of digits may be an object's key or an array's index, and a path has to say which.
      const extract = (spell: (step: string) => string): Sql => {
        const encode = (steps: Cell): string => `$${(steps as string[]).map(spell).join("")}`;
        return sql`JSON_EXTRACT(${value}, ${sql.val(new Binding(path, encode))})`;
      };
      const found = sql`COALESCE(${extract(asKey)}, ${extract(asIndexOrKey)})`;
      const operand = sql.val(new Binding(param));
      const passes = (): Sql => {
        if (test === "contains") return sql`JSON_CONTAINS(${found}, ${operand})`;
        if (test === "like")
          return sql`JSON_UNQUOTE(${found}) LIKE ${operand} COLLATE utf8mb4_bin ${ESCAPE}`;
        if (type === "number") return sql`${found} + 0e0 ${sql.raw(test)} ${operand} + 0e0`;
        if (server === "mysql") return sql`${found} = CAST(${operand} AS JSON)`;
        return sql`JSON_EQUALS(${found}, ${operand})`;
      };
      const isOfType = type ? sql`JSON_TYPE(${found}) IN ${JSON_TYPES[type]}` : sql`TRUE`;
      return sql`CASE WHEN ${found} IS NULL THEN NULL WHEN ${isOfType} THEN ${passes()} ELSE FALSE END`;
    },
    sum: (_, value) => sql`SUM(${value})`,

    cell: (type, value) => sql`IF(${value} IS NULL, 'null', ${cell(type, value)})`,
    tuple: (items) => concatArray(items),
    when: (condition, value) => sql`IF(${condition}, ${value}, 'null')`,
    one: (row, rest) => sql`COALESCE((SELECT COALESCE(${row}, ${TOO_LARGE}) ${rest}), 'null')`,
    page(page) {
      if (server === "mysql" || !page.isCorrelated) {
        const rows = arrayOf(page.row, orderClause(page, concatTerm));
        return sql`(SELECT ${rows} FROM ${pageTable(page, tableTerm)})`;
      }
      return page.revisit ? revisitPage(page, page.revisit) : slicePage(page, page.row);
    },
    asText: (value) => sql`COALESCE(${value}, ${TOO_LARGE})`,
  };
}

/** Says nothing of nulls where they fall right anyway, so that an index can serve the order. */
function tableTerm(term: SortTerm): Sql {
  const isNatural = term.nullsFirst !== term.descending;
  return concatTerm({ ...term, isNullable: term.isNullable && !isNatural });
}

/** `GROUP_CONCAT` sorts a null as if it were zero, or empty, unless nulls get a term of their own. */
function concatTerm({ value, descending, nullsFirst = !descending, isNullable }: SortTerm): Sql {
  const term = sql`${value} ${sql.raw(descending ? "DESC" : "ASC")}`;
  if (!isNullable) return term;
  return sql`${value} IS NULL ${sql.raw(nullsFirst ? "DESC" : "ASC")}, ${term}`;
}

function concatArray(items: readonly Json[]): Json {
  return items.length > 0 ? sql`CONCAT('[', ${sql.join(items, sql`, ',', `)}, ']')` : sql`'[]'`;
}

function arrayOf(row: Json, order: Sql, limit: Sql = NOTHING): Json {
  const rows = sql`GROUP_CONCAT(COALESCE(${row}, ${TOO_LARGE})${order} SEPARATOR ','${limit})`;
  return sql`CONCAT('[', COALESCE(${rows}, ''), ']')`;
}

/** MariaDB has no LATERAL, but its `GROUP_CONCAT` takes a `LIMIT`. */
function slicePage(page: Page, row: Json): Json {
  if (page.take === 0) return sql`'[]'`;
  const rows = arrayOf(
    row,
    orderClause(page, concatTerm),
    limitClause({ ...page, take: page.take ?? 2 ** 31 }),
  );
  return sql`(SELECT ${rows} FROM ${page.from} WHERE ${page.where})`;
}

/**
 * `slicePage` works `row` out before it slices, which would run the row's subqueries for every
 * candidate. So this slices the keys alone, and joins the chosen rows back through `JSON_TABLE`.
 */
function revisitPage(page: Page, { table, key }: NonNullable<Page["revisit"]>): Json {
  const chosen = `${page.alias}_page`;
  const parts = key.map((column, index) => {
    const value = sql.id(page.alias, column.dbName);
    const carried = sql.id(chosen, `k${index}`);
    // Text goes as bytes, which compare with a column of any collation.
    const asBytes = isText(column) || isBinary(column);
    return {
      sent: sql`CONCAT('"', ${asBytes ? sql`HEX(${value})` : value}, '"')`,
      declared: sql`${sql.id(`k${index}`)} TEXT PATH ${sql.lit(`$[${index}]`)}`,
      joined: sql`${value} = ${asBytes ? sql`UNHEX(${carried})` : fromCell(column, carried)}`,
    };
  });
  const keys = slicePage(page, concatArray(parts.map(({ sent }) => sent)));
  const columns = sql`COLUMNS (place FOR ORDINALITY, ${sql.join(parts.map(({ declared }) => declared))})`;
  const on = sql.join(
    parts.map(({ joined }) => joined),
    sql` AND `,
  );
  const rows = arrayOf(page.row, sql` ORDER BY ${sql.id(chosen, "place")}`);
  return sql`(SELECT ${rows} FROM JSON_TABLE(${keys}, '$[*]' ${columns}) AS ${sql.id(chosen)} STRAIGHT_JOIN ${table} AS ${sql.id(page.alias)} ON ${on})`;
}

function cell(type: ValueType, value: Sql): Json {
  const quoted = (text: Sql): Json => sql`CONCAT('"', ${text}, '"')`;
  if (isBinary(type)) return quoted(sql`LOWER(HEX(${value}))`);
  switch (type.scalar) {
    case "Int":
    case "Boolean":
    case "Float":
      // The sum drops ZEROFILL's zeros, and makes a number of a BIT.
      return sql`CAST(${value} + 0 AS CHAR)`;
    case "DateTime":
      return quoted(sql`REPLACE(CAST(${value} AS CHAR), ' ', 'T')`);
    case "BigInt":
    case "Decimal":
    case "Date":
    case "LocalTime":
      return quoted(sql`CAST(${value} AS CHAR)`);
    default:
      return sql`JSON_QUOTE(CAST(${value} AS CHAR))`;
  }
}

function fromCell(type: ValueType, cell: Sql): Sql {
  if (isBinary(type)) return sql`UNHEX(${cell})`;
  // Left as text, these would be compared as floats.
  if (type.scalar === "BigInt") return sql`CAST(${cell} AS DECIMAL(65, 0))`;
  if (type.scalar === "Decimal") return sql`CAST(${cell} AS DECIMAL(65, 30))`;
  if (type.scalar === "DateTime") return sql`CAST(${cell} AS DATETIME(6))`;
  return type.scalar === "LocalTime" ? sql`CAST(${cell} AS TIME(6))` : cell;
}

function encoder({ scalar }: ValueType): (cell: Cell) => unknown {
  return scalar === "Boolean" ? Number : (cell) => cell;
}

/** Too long for an index, so that sorting by an expression loses nothing. */
function isLong({ scalar, native }: ValueType): boolean {
  if (!native) return scalar === "Bytes" || scalar === "JSON";
  if (/^Var(Char|Binary)$/.test(native.name)) return Number(native.args[0]) > INDEXED_LENGTH;
  return /^(Medium|Long)?(Text|Blob)$/.test(native.name);
}

function isText({ scalar, uuid }: Column): boolean {
  return scalar === "String" || uuid?.stored === "text";
}

/**
 * In hex, as Kysely's literals double a quote but leave a backslash to escape it. With a collation
 * of its own, as the default one may clash with that of a param.
 */
function textLiteral(text: string): Sql {
  return sql`_utf8mb4 x${sql.lit(Buffer.from(text).toString("hex"))} COLLATE utf8mb4_bin`;
}

function asKey(step: string): string {
  return `.${JSON.stringify(step)}`;
}

function asIndexOrKey(step: string): string {
  return /^\d+$/.test(step) ? `[${step}]` : asKey(step);
}
