import { sql } from "kysely";
import type { Column } from "../../model/datamodel/Datamodel.ts";
import { ALWAYS, type Filter, NEVER } from "../../model/tree/Filter.ts";
import {
  isNullable,
  type Item,
  type Output,
  type Query,
  type Rows,
  typeOf,
} from "../../model/tree/Query.ts";
import { compileBound } from "./compileBound.ts";
import { compileFilter, conditionsOf, fromWhere, junction } from "./compileFilter.ts";
import { compileOperand } from "./compileOperand.ts";
import { compileGroups, compileTotals } from "./compileTotals.ts";
import { joinLeadingWalk } from "./compileWalk.ts";
import type { Dialect, Json, Page, Revisit, Sql } from "./Dialect.ts";
import { NOTHING, pack } from "./fragments.ts";
import { keepDistinct } from "./keepDistinct.ts";
import { Source } from "./Source.ts";

/** The statement returns one row of one column, `result`, which holds JSON text. */
export function compileQuery(query: Query, dialect: Dialect): Sql {
  const source = new Source(dialect, query.model);
  const result = query.isBlank
    ? compileOutput(query.output, query.where, source.blank())
    : compileOutput(query.output, joinLeadingWalk(query, source), source);
  return sql`SELECT ${dialect.asText(result)} AS result`;
}

function compileOutput(output: Output, where: Filter, source: Source): Json {
  const { dialect } = source;
  source.reading = { where, output };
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
      return compileTotals(output, where, source);
    case "groups":
      return compileGroups(output, where, source);
  }
}

function compileRows(rows: Rows, where: Filter, source: Source): Json {
  const { dialect } = source;
  const lock = rows.lock ?? false;
  const [{ row, orderBy }, columns] = source.forPage(lock, () => ({
    row: compileRow(rows.items, source),
    orderBy: rows.orderBy.map(({ operand, ...direction }) => ({
      ...direction,
      value: dialect.sortKey(typeOf(operand), compileOperand(operand, source)),
      isNullable: isNullable(operand),
    })),
  }));
  const [conditions] = source.forPage(lock, () => [
    ...(where === ALWAYS ? [] : [compileFilter(where, source)]),
    ...(rows.bounds ?? []).map((bound) => compileBound(bound, rows.orderBy, source)),
  ]);
  const page: Page = {
    row,
    alias: source.alias,
    from: source.from,
    columns,
    where: junction("and", [...conditionsOf(source, ALWAYS), ...conditions]),
    links: source.relation?.joinTable ? [] : source.links.map(({ inner }) => inner),
    orderBy,
    take: rows.take,
    skip: rows.skip,
    lock,
    isCorrelated: source.links.length > 0,
    revisit: dialect.correlatesDerivedTables
      ? undefined
      : revisitOf(rows, junction("and", conditions), source),
  };
  if (!rows.distinct) return dialect.page(page);
  return dialect.page(keepDistinct(page, rows.distinct, conditions, source));
}

function revisitOf(
  rows: Rows,
  filter: Sql,
  { dialect, model, relation }: Source,
): Revisit | undefined {
  const readsAsStored = (column: Column): boolean => dialect.normalize(column, NOTHING) === NOTHING;
  if (model.key.length === 0 || !model.key.every(readsAsStored)) return undefined;
  const order = rows.orderBy.flatMap(({ operand }) =>
    operand.kind === "column" && !isNullable(operand) ? [operand.column] : [],
  );
  const sortsAsStored = (column: Column): boolean =>
    readsAsStored(column) && dialect.sortKey(column, NOTHING) === NOTHING;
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

function compileRelation(
  { relation, query, assuming = [] }: Item & { kind: "relation" },
  parent: Source,
): Json {
  const source = parent.assuming(assuming, () => parent.follow(relation));
  return compileOutput(query.output, joinLeadingWalk(query, source, parent), source);
}

function compileItem(item: Item, source: Source): Json {
  const { dialect } = source;
  if (item.kind === "test") {
    const test = source.assuming(item.assuming ?? [], () => compileFilter(item.filter, source));
    return dialect.cell({ scalar: "Boolean" }, sql`(${test} IS TRUE)`);
  }
  // Not even named, since the database's role may have no right to read it.
  if (item.mask === NEVER) return dialect.when(sql`FALSE`, dialect.tuple([]));
  if (item.kind !== "relation" && !typeOf(item).isList) {
    const cellIn = (row: Source): Json => dialect.cell(typeOf(item), compileOperand(item, row));
    return item.kind === "column" ? source.using(item.column, cellIn) : cellIn(source);
  }
  // These make an empty array of nothing, so their mask has to lie outside.
  const value =
    item.kind === "relation"
      ? compileRelation(item, source)
      : dialect.cell(typeOf(item), compileOperand({ ...item, mask: undefined }, source));
  return item.mask ? dialect.when(compileFilter(item.mask, source), value) : value;
}
