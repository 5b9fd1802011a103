import { sql } from "kysely";
import type { Column } from "../../model/datamodel/Datamodel.ts";
import { ALWAYS, type Filter } from "../../model/tree/Filter.ts";
import { isNullable, typeOf } from "../../model/tree/Query.ts";
import {
  BUCKET_TYPE,
  type Groups,
  type Measure,
  nameOfPlace,
  type Totals,
  typeOfMeasure,
} from "../../model/tree/Totals.ts";
import { compileBound } from "./compileBound.ts";
import { bucketKey, bucketStart } from "./compileBucket.ts";
import { compileFilter, conditionsOf, fromWhere, junction } from "./compileFilter.ts";
import { compileOperand } from "./compileOperand.ts";
import type { Dialect, Json, Sql } from "./Dialect.ts";
import { limitClause, orderClause, pack } from "./fragments.ts";
import { named, rowsAsTable } from "./rowsAsTable.ts";
import { Source } from "./Source.ts";

export function compileTotals({ measures, page }: Totals, where: Filter, source: Source): Json {
  const { dialect, alias } = source;
  const cells = measures.map((measure, index) => {
    const { operand } = measure;
    const value = operand && (page ? measured(index, source) : compileOperand(operand, source));
    return dialect.cell(typeOfMeasure(measure), aggregate(measure, value, dialect));
  });
  if (!page) return dialect.one(pack(cells, dialect), fromWhere(source, where));

  const orderBy = page.orderBy.map(({ operand, ...direction }) => ({
    ...direction,
    value: dialect.sortKey(typeOf(operand), compileOperand(operand, source)),
    isNullable: isNullable(operand),
  }));
  const conditions = [
    ...conditionsOf(source, where),
    ...(page.bounds ?? []).map((bound) => compileBound(bound, page.orderBy, source)),
  ];
  const values = sql.join([named(sql`1`, "one"), ...valuesToMeasure(measures, source)]);
  const slice = sql`${orderClause({ orderBy }, dialect.grouping.sortTerm)}${limitClause(page)}`;
  const rows = sql`SELECT ${values} FROM ${source.from} WHERE ${junction("and", conditions)}${slice}`;
  return dialect.one(pack(cells, dialect), sql`FROM (${rows}) AS ${sql.id(alias)}`);
}

/** Three layers: the values of each row, their groups, and a page of those that pass `having`. */
export function compileGroups(groups: Groups, where: Filter, source: Source): Json {
  const { dialect, alias } = source;
  const { grouping } = dialect;
  const { by, buckets, measures } = groups;
  const place = (index: number): Sql => sql.id(alias, nameOfPlace(index));

  const rowKeys = by.map((operand, index) => {
    const [bucket, value] = [buckets[index], compileOperand(operand, source)];
    const key = bucket
      ? bucketKey(bucket, value, grouping)
      : dialect.groupKey(typeOf(operand), value);
    return named(key, nameOfPlace(index));
  });
  const { table, links, isLinked } = rowsAsTable(
    source,
    [...rowKeys, ...valuesToMeasure(measures, source)],
    where === ALWAYS ? [] : [compileFilter(where, source)],
  );

  const keys = by.map((_, index) => place(index));
  const values = [
    ...buckets.map((bucket, index) =>
      bucket ? bucketStart(bucket, place(index), grouping) : place(index),
    ),
    ...measures.map((measure, index) =>
      aggregate(measure, measure.operand && measured(index, source), dialect),
    ),
  ].map((value, index) => named(value, nameOfPlace(index)));
  const grouped = sql`SELECT ${sql.join([...values, ...links])} FROM ${table} GROUP BY ${sql.join([...keys, ...links])}`;

  const types = [
    ...by.map((operand, index) => (buckets[index] ? BUCKET_TYPE : typeOf(operand))),
    ...measures.map(typeOfMeasure),
  ];
  const cells = types
    .slice(0, by.length + groups.returned)
    .map((type, index) => dialect.cell(type, place(index)));
  const orderBy = groups.orderBy.map(({ index, ...direction }) => ({
    ...direction,
    value: dialect.sortKey(types[index]!, place(index)),
    isNullable: true,
  }));
  const having =
    groups.having === ALWAYS
      ? []
      : [compileFilter(groups.having, new GroupSource(dialect, source.model, undefined, alias))];
  return dialect.page({
    row: pack(cells, dialect),
    alias,
    from: sql`(${grouped}) AS ${sql.id(alias)}`,
    where: junction("and", [...(links.length > 0 ? [isLinked] : []), ...having]),
    orderBy,
    take: groups.take,
    skip: groups.skip,
    lock: false,
    isCorrelated: source.links.length > 0,
  });
}

/** The table of groups, for `having`. Its values are in the form in which they are compared. */
class GroupSource extends Source {
  override column(column: Column): Sql {
    return this.reference(column);
  }

  override isAssumed(): boolean {
    return true;
  }
}

function valuesToMeasure(measures: readonly Measure[], source: Source): Sql[] {
  return measures.flatMap(({ operand }, index) =>
    operand ? [named(compileOperand(operand, source), `m${index}`)] : [],
  );
}

/** One of `valuesToMeasure`, from the layer above. */
function measured(index: number, { alias }: Source): Sql {
  return sql.id(alias, `m${index}`);
}

function aggregate(measure: Measure, value: Sql | undefined, dialect: Dialect): Sql {
  if (!value) return sql`count(*)`;
  if (measure.fn === "count") return sql`count(${value})`;
  const type = typeOf(measure.operand);
  if (measure.fn === "countDistinct") return sql`count(DISTINCT ${dialect.groupKey(type, value)})`;
  if (measure.fn === "avg") return dialect.grouping.average(type, value);
  return dialect.aggregate(measure.fn, type, value);
}
