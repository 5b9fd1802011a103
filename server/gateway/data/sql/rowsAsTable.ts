import { sql } from "kysely";
import { junction } from "./compileFilter.ts";
import type { Sql } from "./Dialect.ts";
import type { Source } from "./Source.ts";

/** Values of a source's rows, as a derived table under the source's own alias. */
export interface DerivedRows {
  /** For a `FROM`. */
  table: Sql;
  /** The columns that say whose rows they are, if it holds those of every parent. */
  links: Sql[];
  /** Keeps the rows of the enclosing query's row. Each layer above must pass `links` on. */
  isLinked: Sql;
}

/**
 * Works out some values for each row that meets the conditions, to be grouped or ranked. They get a
 * layer of their own because a masked one holds params, and PostgreSQL cannot group by such an
 * expression. Where a derived table cannot see its parent, it holds the rows of every parent.
 */
export function rowsAsTable(
  source: Source,
  values: readonly Sql[],
  conditions: readonly Sql[],
): DerivedRows {
  const { dialect, alias } = source;
  const hoisted = dialect.correlatesDerivedTables ? [] : source.links;
  const kept = dialect.correlatesDerivedTables ? source.links : [];
  const nameOf = (index: number): string => `trellis_link${index}`;

  const list = [...values, ...hoisted.map(({ inner }, index) => named(inner, nameOf(index)))];
  const where = [...kept.map(({ inner, outer }) => sql`${inner} = ${outer}`), ...conditions];
  const select = sql`SELECT ${sql.join(list)} FROM ${source.from} WHERE ${junction("and", where)}`;
  const rows = kept.length > 0 && dialect.materialize ? dialect.materialize(select) : select;

  const links = hoisted.map((_, index) => sql.id(alias, nameOf(index)));
  const equalities = hoisted.map(({ outer }, index) => sql`${links[index]} = ${outer}`);
  return {
    table: sql`(${rows}) AS ${sql.id(alias)}`,
    links,
    isLinked: junction("and", equalities),
  };
}

export function named(value: Sql, name: string): Sql {
  return sql`${value} AS ${sql.id(name)}`;
}
