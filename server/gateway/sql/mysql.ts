import { MysqlQueryCompiler, sql } from "kysely";
import { type Column, isBinary, type ValueType } from "../datamodel/Datamodel.ts";
import type { Cell } from "../tree/cells.ts";
import { Binding, type Dialect, type Json, type Page, type Sql } from "./Dialect.ts";
import { ESCAPE, limitClause, NOTHING, orderClause, pageTable } from "./fragments.ts";

/**
 * JSON is built as text, because MariaDB's JSON functions stop at a depth of 32 and MySQL's
 * `JSON_ARRAYAGG` keeps no order. Text beyond `max_allowed_packet` turns into NULL with only a
 * warning, so this stands in for such a NULL: it is not JSON, and the read fails when parsed.
 */
const TOO_LARGE = sql`'!'`;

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
    // An enum sorts by its place but compares by its name, and a keyset needs the two to agree.
    sortKey(type, value) {
      if (!type.enum) return value;
      const names = type.enum.values.map(({ dbName }) => textLiteral(dbName));
      return sql`NULLIF(FIELD(${value}, ${sql.join(names)}), 0)`;
    },
    orderTerm(value, { descending, nullsFirst }) {
      const term = descending ? sql`${value} DESC` : sql`${value} ASC`;
      if (nullsFirst === undefined || nullsFirst !== descending) return term;
      return sql`${value} IS NULL ${sql.raw(nullsFirst ? "DESC" : "ASC")}, ${term}`;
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
      const found = sql`JSON_EXTRACT(${value}, ${sql.val(new Binding(path, toJsonPath))})`;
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
        return sql`(SELECT ${arrayOf(page.row, orderClause(page))} FROM ${pageTable(page)})`;
      }
      return page.revisit ? revisitPage(page, page.revisit) : slicePage(page, page.row);
    },
    asText: (value) => sql`COALESCE(${value}, ${TOO_LARGE})`,
  };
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
    orderClause(page),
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

function isText({ scalar, uuid }: Column): boolean {
  return scalar === "String" || uuid?.stored === "text";
}

/** Kysely's literals double a quote, but leave a backslash to escape it. */
function textLiteral(text: string): Sql {
  return sql`_utf8mb4 x${sql.lit(Buffer.from(text).toString("hex"))}`;
}

function toJsonPath(steps: Cell): string {
  const parts = (steps as string[]).map((step) =>
    /^\d+$/.test(step) ? `[${step}]` : `.${JSON.stringify(step)}`,
  );
  return `$${parts.join("")}`;
}
