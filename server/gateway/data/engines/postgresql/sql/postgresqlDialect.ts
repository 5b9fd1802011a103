import { PostgresQueryCompiler, sql } from "kysely";
import { sqlTypeOf } from "../../../../model/datamodel/Datamodel.ts";
import type { Param } from "../../../../model/tree/Filter.ts";
import type { Cell } from "../../../../model/tree/values/cells.ts";
import { Binding, type Dialect } from "../../../sql/Dialect.ts";
import { ESCAPE, pageTable } from "../../../sql/fragments.ts";
import { postgresqlCatalog } from "./postgresqlCatalog.ts";
import { postgresqlColumnTypes } from "./postgresqlColumnTypes.ts";
import { postgresqlExpressions } from "./postgresqlExpressions.ts";
import { postgresqlGrouping } from "./postgresqlGrouping.ts";
import { postgresqlSearch } from "./postgresqlSearch.ts";
import {
  bindList,
  cell,
  groupKey,
  isUuidAsText,
  normalize,
  paramTypeOf,
  text,
  toText,
  withoutDomain,
} from "./postgresqlValues.ts";
import { postgresqlWrites } from "./postgresqlWrites.ts";

const LIST_OPERATORS = { equals: "=", hasEvery: "@>", hasSome: "&&" };

/** @param defaultSchema For the models that do not name their own with `@@schema`. */
export function postgresqlDialect(defaultSchema: string): Dialect {
  return {
    createCompiler: () => new PostgresQueryCompiler(),
    maxParameters: 65_535,
    sortsNullsFirst: false,
    correlatesDerivedTables: true,

    catalog: postgresqlCatalog(defaultSchema),
    columnTypes: postgresqlColumnTypes,
    expressions: postgresqlExpressions(postgresqlCatalog(defaultSchema)),
    grouping: postgresqlGrouping,
    writes: postgresqlWrites,
    search: postgresqlSearch(defaultSchema),
    table: ({ schema, name }) => sql.id(schema ?? defaultSchema, name),
    normalize: (column, reference) => (column.isList ? reference : normalize(column, reference)),
    bind(type, param) {
      if (Array.isArray(param.value)) return bindList(type, param as Param<Cell[]>);
      const value = sql.val(new Binding(param, (cell) => toText(type, cell)));
      const cast = paramTypeOf(type);
      return cast ? sql`${value}::${sql.raw(cast)}` : value;
    },
    equals: (column, reference, operand) =>
      isUuidAsText(column) ? sql`${reference} IN (${operand}, upper(${operand}))` : undefined,
    joinKey: withoutDomain,
    isNull: (value) => sql`${value} IS NULL`,
    // These only ever break ties, and `json` has no order of its own.
    sortKey: ({ scalar }, value) => (scalar === "JSON" ? sql`${value}::text` : value),
    groupKey,
    text,
    // The cast drops the spaces that pad a `char(n)`, from a param as well.
    lower: (type, text) =>
      sqlTypeOf(type).name === "Char" ? sql`lower(${text}::bpchar)` : sql`lower(${text})`,
    like: (text, pattern, ignoreCase) =>
      sql`${text} ${sql.raw(ignoreCase ? "ILIKE" : "LIKE")} ${pattern} ${ESCAPE}`,

    isIn(value, { column, values, ignoreCase, isAsStored }) {
      const list = bindList(column, values);
      if (isUuidAsText(column) && !isAsStored)
        return sql`${value} = ANY(${list}::text[] || upper(${list})::text[])`;
      if (!ignoreCase) return sql`${value} = ANY(${list})`;
      const item = this.lower(column, sql`unnest(${list}::text[])`);
      return sql`${this.lower(column, text(column, value))} IN (SELECT ${item})`;
    },
    compareList(value, { column, test, values }) {
      const item = sql`item`;
      const read = groupKey(column, normalize(column, item));
      const cast = column.scalar === "JSON" ? "jsonb" : paramTypeOf(column);
      // The slice starts at 1, as a param does. Prisma reads a null list as an empty one.
      let list = sql`coalesce((${value})[:], '{}')`;
      if (read !== item) list = sql`ARRAY(SELECT ${read} FROM unnest(${value}) AS item)`;
      if (cast) list = sql`${list}::${sql.raw(cast)}[]`;
      return sql`${list} ${sql.raw(LIST_OPERATORS[test])} ${bindList(column, values)}`;
    },
    compareJson(value, { path, test, type, value: param }) {
      const found = sql`(${value}::jsonb #> ${bindList({ scalar: "String" }, path)}::text[])`;
      const operand = sql.val(new Binding(param));
      const passes =
        test === "like"
          ? sql`${found} #>> '{}' LIKE ${operand} ${ESCAPE}`
          : sql`${found} ${sql.raw(test === "contains" ? "@>" : test)} ${operand}::jsonb`;
      return type ? sql`(jsonb_typeof(${found}) = ${sql.lit(type)} AND ${passes})` : passes;
    },
    aggregate(fn, type, value) {
      // A `uuid` has no `min`, and its text has the same order. That of a `cidr` is an `inet`.
      const { name } = sqlTypeOf(type);
      const total = sql`${sql.raw(fn)}(${name === "Uuid" ? text(type, value) : value})`;
      // The sum of small integers is a `bigint`, which could not be compared with every `Decimal`.
      if (fn === "sum" && /^(SmallInt|Integer)$/.test(name)) return sql`${total}::numeric`;
      return name === "Cidr" ? sql`${total}::cidr` : total;
    },

    cell(type, value) {
      if (!type.isList) return cell(type, value);
      const items = sql`ARRAY(SELECT ${cell(type, normalize(type, sql`item`))} FROM unnest(${value}) AS item)`;
      return sql`CASE WHEN array_ndims(${value}) > 1 THEN '{"kind":"matrix","text":""}' ELSE to_json(${items}) END`;
    },
    tuple: (items) => sql`json_build_array(${sql.join(items)})`,
    when: (condition, value) => sql`CASE WHEN ${condition} THEN ${value} END`,
    one: (row, rest) => sql`(SELECT ${row} ${rest})`,
    page: (page) => sql`to_json(ARRAY(SELECT ${page.row} FROM ${pageTable(page)}))`,
    asText: (value) => sql`${value}::text`,
    // The offset keeps the subquery from being written out, and so run, at each use of its column.
    atMost: (statement, maxBytes) =>
      sql`SELECT CASE WHEN octet_length(result) > ${maxBytes}::bigint THEN '#' || octet_length(result) ELSE result END AS result FROM (${statement} OFFSET 0) AS whole`,
  };
}
