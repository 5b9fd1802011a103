import { MysqlQueryCompiler, type QueryCompiler, sql } from "kysely";
import { sqlTypeOf } from "../../../../model/datamodel/Datamodel.ts";
import type { Cell } from "../../../../model/tree/values/cells.ts";
import { Binding, type Dialect, type Page, type Sql } from "../../../sql/Dialect.ts";
import { ESCAPE, orderClause, pageTable } from "../../../sql/fragments.ts";
import { correlatedPage } from "./mariadbPages.ts";
import { mysqlCatalog } from "./mysqlCatalog.ts";
import { mysqlColumnTypes } from "./mysqlColumnTypes.ts";
import { mysqlExpressions } from "./mysqlExpressions.ts";
import { arrayOf, concatArray, concatTerm, tableTerm, TOO_LARGE } from "./mysqlFragments.ts";
import { mysqlGrouping } from "./mysqlGrouping.ts";
import { mysqlSearch } from "./mysqlSearch.ts";
import {
  cell,
  encode,
  fromCell,
  groupKey,
  joinKey,
  normalize,
  oddBound,
  sortKey,
  text,
} from "./mysqlValues.ts";
import { mysqlWrites } from "./mysqlWrites.ts";

const JSON_TYPES = {
  string: sql`('STRING')`,
  number: sql`('INTEGER', 'UNSIGNED INTEGER', 'DOUBLE', 'DECIMAL')`,
  array: sql`('ARRAY')`,
};

/** The settings of a statement that walks a tree. */
const FOR_WALKS = {
  // By default it fails after 1,000 levels.
  mysql: ["cte_max_recursion_depth = 4294967295"],
  mariadb: [
    // By default it stops after 1,000 levels, with only a warning.
    "max_recursive_iterations = 4294967295",
    // A join buffer overwrites the row last found by key, which the next level then takes for that
    // key's. A rule would be tested on the values of another row.
    "join_cache_level = 0",
  ],
};

export function mysqlDialect(server: "mysql" | "mariadb"): Dialect {
  return {
    createCompiler: () => compilerFor(server),
    // Beyond what can be prepared, the driver writes the values into the text.
    maxParameters: Infinity,
    sortsNullsFirst: true,
    correlatesDerivedTables: server === "mysql",
    // MySQL sorts a row with every JSON value that it reads of it, in a buffer of 256 kB.
    isTooWideToSort: (column) => server === "mysql" && sqlTypeOf(column).name === "Json",

    catalog: mysqlCatalog,
    columnTypes: mysqlColumnTypes,
    expressions: mysqlExpressions,
    grouping: mysqlGrouping,
    writes: mysqlWrites,
    search: mysqlSearch(server),
    orderedJoin: sql`STRAIGHT_JOIN`,
    table: ({ schema, name }) => (schema ? sql.id(schema, name) : sql.id(name)),
    normalize,
    bind: (type, param) =>
      fromCell(type, sql.val(new Binding(param, (cell) => encode(type, cell)))),
    // The optimizer drops the half that the operand rules out, and an index can serve the other.
    equals: ({ scalar }, reference, operand) =>
      scalar === "Boolean"
        ? sql`(${operand} = 0 AND ${reference} = 0) OR (${operand} <> 0 AND ${reference} <> 0)`
        : undefined,
    // `IS NULL` is true of a zero date in a required column too.
    isNull: (value) => sql`${value} <=> NULL`,
    joinKey,
    sortKey,
    oddBound,
    groupKey,
    // From the second parent on, MySQL 8.4 would take all the values of an expression for one.
    materialize: (select) =>
      server === "mysql" ? sql`${select} LIMIT ${sql.lit(Number.MAX_SAFE_INTEGER)}` : select,
    text,
    lower: (_, text) => sql`LOWER(${text})`,
    like: (text, pattern, ignoreCase) =>
      ignoreCase
        ? sql`LOWER(${text}) LIKE LOWER(${pattern}) ${ESCAPE}`
        : sql`${text} LIKE ${pattern} ${ESCAPE}`,

    isIn(value, { column, values, ignoreCase }) {
      const fold = (text: Sql): Sql => (ignoreCase ? this.lower(column, text) : text);
      const items = values.value.map((_, index) => {
        const item = new Binding(values, (cells) => encode(column, (cells as Cell[])[index]!));
        return fold(fromCell(column, sql.val(item)));
      });
      // MySQL 8 finds no time in a prepared list of several.
      if (column.scalar === "LocalTime")
        return sql.join(
          items.map((item) => sql`${value} = ${item}`),
          sql` OR `,
        );
      return sql`${fold(value)} IN (${sql.join(items)})`;
    },
    compareJson(value, { path, test, type, value: param }) {
      // A step of digits may be an object's key or an array's index, and a path has to say which.
      const extract = (spell: (step: string) => string): Sql => {
        const toPath = (steps: Cell): string => `$${(steps as string[]).map(spell).join("")}`;
        return sql`JSON_EXTRACT(${value}, ${sql.val(new Binding(path, toPath))})`;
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
    aggregate: (fn, _, value) => sql`${sql.raw(fn)}(${value})`,

    cell: (type, value) => sql`IF(${value} IS NULL, 'null', ${cell(type, value, server)})`,
    tuple: (items) => concatArray(items),
    when: (condition, value) => sql`IF(${condition}, ${value}, 'null')`,
    one: (row, rest) => sql`COALESCE((SELECT COALESCE(${row}, ${TOO_LARGE}) ${rest}), 'null')`,
    page(page) {
      if (server === "mysql" || !page.isCorrelated) {
        const rows = arrayOf(page.row, orderClause(page, concatTerm));
        return sql`(SELECT ${rows} FROM ${tableOf(page)})`;
      }
      return correlatedPage(page);
    },
    asText: (value) => sql`COALESCE(${value}, ${TOO_LARGE})`,
    atMost(statement, maxBytes) {
      // MariaDB writes a derived table that has no `FROM` to disk. This one it merges, and runs once.
      const whole =
        server === "mariadb"
          ? sql`SELECT (${statement}) AS result FROM (SELECT 1) AS one`
          : statement;
      return sql`SELECT IF(LENGTH(result) > ${maxBytes}, CONCAT('#', LENGTH(result)), result) AS result FROM (${whole}) AS whole`;
    },
  };
}

/**
 * Old rows hold days such as `0000-00-00` and `2021-02-30`. Under the session's `sql_mode` a read
 * could not name one in a cursor, and would zero it in a temporary table. Writes keep that mode.
 */
function compilerFor(server: "mysql" | "mariadb"): QueryCompiler {
  const mode = "sql_mode = 'ALLOW_INVALID_DATES'";
  const startWith = (settings: string[]): string =>
    server === "mysql"
      ? `SELECT /*+ ${settings.map((setting) => `SET_VAR(${setting})`).join(" ")} */`
      : `SET STATEMENT ${settings.join(", ")} FOR SELECT`;
  return {
    compileQuery(node, queryId) {
      const compiled = new MysqlQueryCompiler().compileQuery(node, queryId);
      const start = startWith(
        compiled.sql.includes("WITH RECURSIVE") ? [mode, ...FOR_WALKS[server]] : [mode],
      );
      return { ...compiled, sql: compiled.sql.replace(/^SELECT/, start) };
    },
  };
}

/**
 * The page's rows. Those of a parent are sorted first by the columns that they share: MySQL does
 * not see that these are equal, and would sort the whole family though an index has it in order.
 * The hint keeps it from a range of another index, which it would then trade for a scan of this one.
 */
function tableOf(page: Page): Sql {
  const [first] = page.orderBy;
  if (!first || !page.links?.length) return pageTable(page, tableTerm);
  const { descending } = first;
  const links = page.links.map((value) => ({ value, descending, isNullable: false }));
  const hint = sql`/*+ NO_RANGE_OPTIMIZATION(${sql.id(page.alias)}) */ `;
  return pageTable({ ...page, orderBy: [...links, ...page.orderBy] }, tableTerm, hint);
}

function asKey(step: string): string {
  return `.${JSON.stringify(step)}`;
}

function asIndexOrKey(step: string): string {
  return /^\d+$/.test(step) ? `[${step}]` : asKey(step);
}
