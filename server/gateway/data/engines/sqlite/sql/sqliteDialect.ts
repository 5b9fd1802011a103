import { sql, SqliteQueryCompiler } from "kysely";
import type { Cell } from "../../../../model/tree/values/cells.ts";
import { Binding, type Dialect } from "../../../sql/Dialect.ts";
import { ESCAPE, NOTHING, pageTable } from "../../../sql/fragments.ts";
import { toSortableDecimal } from "./sortableDecimal.ts";
import { sqliteCatalog } from "./sqliteCatalog.ts";
import { sqliteColumnTypes } from "./sqliteColumnTypes.ts";
import { sqliteExpressions } from "./sqliteExpressions.ts";
import { sqliteGrouping } from "./sqliteGrouping.ts";
import { sqliteSearch } from "./sqliteSearch.ts";
import { cell, encode, fromJsonItem, groupKey, normalize, otherSpelling } from "./sqliteValues.ts";
import { sqliteWrites } from "./sqliteWrites.ts";

/** The `trellis_` functions are in `../sqliteFunctions.ts`. */
export const sqliteDialect: Dialect = {
  createCompiler: () => new SqliteQueryCompiler(),
  maxParameters: 32_766,
  sortsNullsFirst: true,
  correlatesDerivedTables: true,

  catalog: sqliteCatalog,
  columnTypes: sqliteColumnTypes,
  expressions: sqliteExpressions,
  grouping: sqliteGrouping,
  writes: sqliteWrites,
  search: sqliteSearch,
  orderedJoin: sql`CROSS JOIN`,
  table: ({ name }) => sql.id(name),
  normalize,
  bind: (type, param) => sql.val(new Binding(param, (cell) => encode(type, cell))),
  equals(column, reference, operand) {
    const other = otherSpelling(column, operand);
    return other && sql`${normalize(column, reference)} IN (${operand}, ${other})`;
  },
  isNull: (value) => sql`${value} IS NULL`,
  sortKey: (_, value) => value,
  // The driver would re-encode text that is not UTF-8, so that goes as bytes.
  oddBound(type, value, param) {
    const bound = this.bind(type, param);
    return [value, param.value.kind === "text" ? sql`(CAST(${bound} AS TEXT) || '')` : bound];
  },
  groupKey,
  text: (_, value) => sql`CAST(${value} AS TEXT)`,
  lower: (_, text) => sql`trellis_lower(${text})`,
  like: (text, pattern, ignoreCase) =>
    ignoreCase
      ? sql`trellis_lower(${text}) LIKE trellis_lower(${pattern}) ${ESCAPE}`
      : sql`${text} LIKE ${pattern} ${ESCAPE}`,

  isIn(value, { column, values, ignoreCase, isAsStored }) {
    const toJson = (cells: Cell): string =>
      JSON.stringify(
        column.scalar === "Decimal" ? (cells as string[]).map(toSortableDecimal) : cells,
      );
    const items = sql`FROM json_each(${sql.val(new Binding(values, toJson))})`;
    const item = fromJsonItem(column, sql`value`);
    if (ignoreCase) {
      const text = this.lower(column, this.text(column, value));
      return sql`${text} IN (SELECT ${this.lower(column, item)} ${items})`;
    }
    const other = !isAsStored && otherSpelling(column, item);
    const more = other ? sql` UNION ALL SELECT ${other} ${items}` : NOTHING;
    return sql`${value} IN (SELECT ${item} ${items}${more})`;
  },
  compareJson(value, { path, test, value: operand }) {
    const steps = sql.val(new Binding(path, (cells) => JSON.stringify(cells)));
    return sql`trellis_json(${value}, ${steps}, ${sql.lit(test)}, ${sql.val(new Binding(operand))})`;
  },
  aggregate(fn, { scalar }, value) {
    if (fn !== "sum" || scalar === "Float") return sql`${sql.raw(fn)}(${value})`;
    // SQLite's own sum is quicker, and cannot overflow on what an `Int` holds.
    if (scalar === "Int") return sql`trellis_decimal(sum(${value}))`;
    return sql`trellis_sum(${scalar === "Decimal" ? value : sql`trellis_decimal(${value})`})`;
  },

  cell,
  tuple: (items) => sql`json_array(${sql.join(items)})`,
  // A value that leaves a subquery is plain text again, until json() marks it.
  when: (condition, value) => sql`json(CASE WHEN ${condition} THEN ${value} END)`,
  one: (row, rest) => sql`json((SELECT ${row} ${rest}))`,
  // A transaction that writes has the whole database to itself, so rows need no lock.
  page: (page) =>
    sql`json((SELECT json_group_array(${page.row}) FROM ${pageTable({ ...page, lock: false })}))`,
  asText: (value) => value,
  // A subquery that has no `FROM` is never written out at each use of its column.
  atMost: (statement, maxBytes) =>
    sql`SELECT iif(octet_length(result) > ${maxBytes}, '#' || octet_length(result), result) AS result FROM (${statement})`,
};
