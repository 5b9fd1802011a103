import { sql } from "kysely";
import { ALWAYS, type Comparison, type Filter } from "../../model/tree/Filter.ts";
import { chunks } from "../../model/tree/values/tuples.ts";
import { compileColumnPair } from "./compileColumnPair.ts";
import { compileSearch } from "./compileSearch.ts";
import { compileWalk } from "./compileWalk.ts";
import type { Sql } from "./Dialect.ts";
import type { Source } from "./Source.ts";

export function compileFilter(filter: Filter, source: Source): Sql {
  switch (filter.kind) {
    case "constant":
      return filter.value ? sql`TRUE` : sql`FALSE`;
    case "and":
    case "or":
      return junction(
        filter.kind,
        filter.filters.map((inner) => compileFilter(inner, source)),
      );
    case "andThen": {
      const [first, second] = filter.filters.map((inner) => compileFilter(inner, source));
      return sql`(CASE WHEN ${first} THEN ${second} ELSE FALSE END)`;
    }
    case "not":
      return sql`(NOT ${compileFilter(filter.filter, source)})`;
    case "holds":
      return sql`(${compileFilter(filter.filter, source)} IS TRUE)`;
    case "exists": {
      const rows = fromWhere(source.follow(filter.relation), filter.where);
      return sql`EXISTS (SELECT 1 ${rows}${sql.raw(filter.isLocked ? " FOR SHARE" : "")})`;
    }
    case "search":
      return compileSearch(filter, source);
    case "walk":
      return compileWalk(filter, source);
    default:
      return source.using(filter.column, (row) =>
        filter.kind === "null"
          ? sql`(${row.dialect.isNull(row.reference(filter.column))})`
          : sql`(${compileComparison(filter, row)})`,
      );
  }
}

/** `FROM … WHERE …` for the rows of a source that belong to its parent and pass a filter. */
export function fromWhere(source: Source, where: Filter): Sql {
  return sql`FROM ${source.from} WHERE ${junction("and", conditionsOf(source, where))}`;
}

export function conditionsOf(source: Source, where: Filter): Sql[] {
  const links = source.links.map(({ inner, outer }) => sql`${inner} = ${outer}`);
  return where === ALWAYS ? links : [...links, compileFilter(where, source)];
}

export function junction(kind: "and" | "or", conditions: readonly Sql[]): Sql {
  if (conditions.length <= 1) return conditions[0] ?? (kind === "and" ? sql`TRUE` : sql`FALSE`);
  // SQLite parses a long chain into a tree that is as deep, and refuses one deeper than 1,000.
  if (conditions.length > 100) {
    return junction(
      kind,
      chunks(conditions, 100).map((chunk) => junction(kind, chunk)),
    );
  }
  return sql`(${sql.join(conditions, kind === "and" ? sql` AND ` : sql` OR `)})`;
}

function compileComparison(filter: Comparison, source: Source): Sql {
  const { dialect } = source;
  const { column } = filter;
  const value = source.column(column);
  switch (filter.kind) {
    case "compare": {
      const operator = sql.raw(filter.operator);
      const operand = dialect.bind(column, filter.value);
      if (filter.ignoreCase) {
        const text = dialect.text(column, value);
        return sql`${dialect.lower(column, text)} ${operator} ${dialect.lower(column, operand)}`;
      }
      const equality =
        filter.operator === "=" &&
        !filter.isAsStored &&
        !source.isAssumed(column) &&
        dialect.equals?.(column, source.reference(column), operand);
      return equality || sql`${value} ${operator} ${operand}`;
    }
    case "columns":
      return compileColumnPair(filter, source);
    case "like": {
      const pattern = dialect.bind({ scalar: "String", stored: column.stored }, filter.pattern);
      return dialect.like(dialect.text(column, value), pattern, !!filter.ignoreCase);
    }
    case "in":
      return dialect.isIn(value, filter);
    case "list":
      return dialect.compareList!(value, filter);
    case "json":
      return dialect.compareJson(value, filter);
  }
}
