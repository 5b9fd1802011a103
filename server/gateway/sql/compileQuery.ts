import { sql } from "kysely";
import type { Column } from "../datamodel/Datamodel.ts";
import type { Filter } from "../tree/Filter.ts";
import {
  isNullable,
  type Item,
  type Output,
  type Query,
  type Rows,
  typeOf,
} from "../tree/Query.ts";
import { compileBound } from "./compileBound.ts";
import { compileFilter, conditionsOf, fromWhere, junction } from "./compileFilter.ts";
import { compileOperand } from "./compileOperand.ts";
import { compileGroups, compileTotals } from "./compileTotals.ts";
import type { Dialect, Json, Revisit, Sql } from "./Dialect.ts";
import { NOTHING, pack } from "./fragments.ts";
import { Source } from "./Source.ts";

/** The statement returns one row of one column, `result`, which holds JSON text. */
export function compileQuery(query: Query, dialect: Dialect): Sql {
  const result = compileOutput(query.output, query.where, new Source(dialect, query.model));
  return sql`SELECT ${dialect.asText(result)} AS result`;
}

function compileOutput(output: Output, where: Filter, source: Source): Json {
  const { dialect } = source;
  switch (output.kind) {
    case "all":
      return pack(
        output.outputs.map((inner) => compileOutput(inner, where, source)),
        dialect,
      );
    case "one":
      return dialect.one(
        compileRow(output.items, source),
        sql`${fromWhere(source, where)} LIMIT 1`,
      );
    case "rows":
      return compileRows(output, where, source);
    case "totals":
      return compileTotals(output.measures, where, source);
    case "groups":
      return compileGroups(output, where, source);
  }
}

function compileRows(rows: Rows, where: Filter, source: Source): Json {
  const { dialect } = source;
  const bounds = (rows.bounds ?? []).map((bound) => compileBound(bound, rows.orderBy, source));
  const orderBy = rows.orderBy.map(({ operand, ...direction }) => ({
    ...direction,
    value: dialect.sortKey(typeOf(operand), compileOperand(operand, source)),
    isNullable: isNullable(operand),
  }));
  return dialect.page({
    row: compileRow(rows.items, source),
    alias: source.alias,
    from: source.from,
    where: junction("and", [...conditionsOf(source, where), ...bounds]),
    orderBy,
    take: rows.take,
    skip: rows.skip,
    lock: rows.lock ?? false,
    isCorrelated: source.links.length > 0,
    revisit: dialect.correlatesDerivedTables
      ? undefined
      : revisitOf(rows, junction("and", [compileFilter(where, source), ...bounds]), source),
  });
}

function revisitOf(
  rows: Rows,
  filter: Sql,
  { dialect, model, relation }: Source,
): Revisit | undefined {
  if (model.key.length === 0) return undefined;
  const order = rows.orderBy.flatMap(({ operand }) =>
    operand.kind === "column" && !isNullable(operand) ? [operand.column] : [],
  );
  const sortsAsStored = (column: Column): boolean =>
    dialect.sortKey(column, dialect.normalize(column, NOTHING)) === NOTHING;
  const isRange =
    relation &&
    !relation.joinTable &&
    order.length === rows.orderBy.length &&
    order.every(sortsAsStored);
  return {
    table: dialect.table(model.table),
    key: model.key,
    hasSubqueries: rows.items.some((item) => item.kind !== "column"),
    range: isRange ? { links: relation.far, order, filter } : undefined,
  };
}

export function compileRow(items: readonly Item[], source: Source): Json {
  return pack(
    items.map((item) => compileItem(item, source)),
    source.dialect,
  );
}

function compileItem(item: Item, source: Source): Json {
  const { dialect } = source;
  if (item.kind === "test") {
    return dialect.cell(
      { scalar: "Boolean" },
      sql`(${compileFilter(item.filter, source)} IS TRUE)`,
    );
  }
  if (item.kind !== "relation" && !typeOf(item).isList) {
    return dialect.cell(typeOf(item), compileOperand(item, source));
  }
  // These make an empty array of nothing, so their mask has to lie outside.
  const value =
    item.kind === "relation"
      ? compileOutput(item.query.output, item.query.where, source.follow(item.relation))
      : dialect.cell(typeOf(item), compileOperand({ ...item, mask: undefined }, source));
  return item.mask ? dialect.when(compileFilter(item.mask, source), value) : value;
}
