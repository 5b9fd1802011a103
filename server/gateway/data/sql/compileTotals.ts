import { sql } from "kysely";
import type { Filter } from "../../model/tree/Filter.ts";
import { typeOf } from "../../model/tree/Query.ts";
import { type Groups, type Measure, type Totals, typeOfMeasure } from "../../model/tree/Totals.ts";
import { compileFilter, conditionsOf, fromWhere, junction } from "./compileFilter.ts";
import { compileOperand } from "./compileOperand.ts";
import type { Dialect, Json, Sql } from "./Dialect.ts";
import { pack } from "./fragments.ts";
import type { Source } from "./Source.ts";

export function compileTotals({ measures }: Totals, where: Filter, source: Source): Json {
  const { dialect } = source;
  const cells = measures.map((measure) => {
    const value = measure.operand && compileOperand(measure.operand, source);
    return dialect.cell(typeOfMeasure(measure), aggregate(measure, value, dialect));
  });
  return dialect.one(pack(cells, dialect), fromWhere(source, where));
}

/**
 * Three layers: the values of each row, their groups, a page of those. The values get a layer of
 * their own because a masked one holds params, and PostgreSQL cannot group by such an expression.
 */
export function compileGroups(groups: Groups, where: Filter, source: Source): Json {
  const { dialect, alias } = source;
  const column = (name: string): Sql => sql.id(alias, name);
  const as = (value: Sql, name: string): Sql => sql`${value} AS ${sql.id(name)}`;

  // Where a derived table cannot see its parent, it groups for all parents and is filtered after.
  const hoisted = dialect.correlatesDerivedTables ? [] : source.links;
  const conditions = hoisted.length ? [compileFilter(where, source)] : conditionsOf(source, where);
  const values = [
    ...groups.by.map((operand, index) =>
      as(dialect.groupKey(typeOf(operand), compileOperand(operand, source)), `v${index}`),
    ),
    ...hoisted.map(({ inner }, index) => as(inner, `link${index}`)),
    ...groups.measures.flatMap(({ operand }, index) =>
      operand ? [as(compileOperand(operand, source), `m${index}`)] : [],
    ),
  ];
  const select = sql`SELECT ${sql.join(values)} FROM ${source.from} WHERE ${junction("and", conditions)}`;
  const rows =
    source.links.length > 0 && dialect.materialize ? dialect.materialize(select) : select;

  const keys = [
    ...groups.by.map((_, index) => column(`v${index}`)),
    ...hoisted.map((_, index) => column(`link${index}`)),
  ];
  const measures = groups.measures.map((measure, index) => {
    const total = aggregate(measure, measure.operand && column(`m${index}`), dialect);
    return as(total, `v${groups.by.length + index}`);
  });
  const grouped = sql`SELECT ${sql.join([...keys, ...measures])} FROM (${rows}) AS ${sql.id(alias)} GROUP BY ${sql.join(keys)}`;

  const types = [...groups.by.map(typeOf), ...groups.measures.map(typeOfMeasure)];
  const orderBy = groups.orderBy.map(({ index, ...direction }) => ({
    ...direction,
    value: dialect.sortKey(types[index]!, column(`v${index}`)),
    isNullable: true,
  }));
  return dialect.page({
    row: pack(
      types.map((type, index) => dialect.cell(type, column(`v${index}`))),
      dialect,
    ),
    alias,
    from: sql`(${grouped}) AS ${sql.id(alias)}`,
    where: junction(
      "and",
      hoisted.map(({ outer }, index) => sql`${column(`link${index}`)} = ${outer}`),
    ),
    orderBy,
    take: groups.take,
    skip: groups.skip,
    lock: false,
    isCorrelated: source.links.length > 0,
  });
}

function aggregate(measure: Measure, value: Sql | undefined, dialect: Dialect): Sql {
  if (!value) return sql`count(*)`;
  if (measure.fn === "count") return sql`count(${value})`;
  return dialect.aggregate(measure.fn, typeOf(measure.operand), value);
}
