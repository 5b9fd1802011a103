import { sql } from "kysely";
import { ALWAYS, type Comparison, type Filter } from "../tree/Filter.ts";
import { chunks } from "../tree/tuples.ts";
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
    case "not":
      return sql`(NOT ${compileFilter(filter.filter, source)})`;
    case "holds":
      return sql`(${compileFilter(filter.filter, source)} IS TRUE)`;
    case "exists":
      return sql`EXISTS (SELECT 1 ${fromWhere(source.follow(filter.relation), filter.where)})`;
    case "null":
      return sql`(${source.column(filter.column)} IS NULL)`;
    default:
      return sql`(${compileComparison(filter, source)})`;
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
  const value = source.column(filter.column);
  switch (filter.kind) {
    case "compare": {
      const fold = (text: Sql): Sql => (filter.ignoreCase ? dialect.lower(text) : text);
      const operand = dialect.bind(filter.column, filter.value);
      return sql`${fold(value)} ${sql.raw(filter.operator)} ${fold(operand)}`;
    }
    case "like":
      return dialect.like(value, dialect.bind(filter.column, filter.pattern), !!filter.ignoreCase);
    case "in":
      return dialect.isIn(value, filter);
    case "list":
      return dialect.compareList!(value, filter);
    case "json":
      return dialect.compareJson(value, filter);
  }
}
