import { sql } from "kysely";
import { type Operand, typeOf } from "../../model/tree/Query.ts";
import { junction } from "./compileFilter.ts";
import { compileOperand } from "./compileOperand.ts";
import type { Page, Sql } from "./Dialect.ts";
import { columnOf, orderClause } from "./fragments.ts";
import { named, rowsAsTable } from "./rowsAsTable.ts";
import type { Source } from "./Source.ts";

const RANK = "trellis_rank";

/**
 * Narrows a page to the first row, in its own order, with each combination of some values. They are
 * compared exactly and not by their collation, as Prisma compares them.
 *
 * @param conditions The page's `where`, less the links to its parent.
 */
export function keepDistinct(
  page: Page,
  distinct: readonly Operand[],
  conditions: readonly Sql[],
  source: Source,
): Page {
  const { dialect, alias } = source;
  const { grouping } = dialect;
  const names = new Set([...page.columns!, ...(page.revisit?.key ?? []).map((key) => key.dbName)]);
  const columns = [...names].map((name) => columnOf(alias, name));

  const keys = distinct.map((operand) =>
    grouping.exactKey(typeOf(operand), compileOperand(operand, source)),
  );
  const values = [...keys, ...page.orderBy.map(({ value }) => value)];
  const nameOf = (index: number): string => `trellis_value${index}`;
  const { table, links, isLinked } = rowsAsTable(
    source,
    [...columns, ...values.map((value, index) => named(value, nameOf(index)))],
    conditions,
  );

  const partition = [...links, ...keys.map((_, index) => sql.id(alias, nameOf(index)))];
  const orderBy = page.orderBy.map((term, index) => ({
    ...term,
    value: sql.id(alias, nameOf(keys.length + index)),
  }));
  const order = orderClause({ orderBy }, grouping.sortTerm);
  const rank = sql`row_number() OVER (PARTITION BY ${sql.join(partition)}${order})`;
  const list = sql.join([...columns, ...links, named(rank, RANK)]);
  return {
    ...page,
    from: sql`(SELECT ${list} FROM ${table}) AS ${sql.id(alias)}`,
    where: junction("and", [sql`${sql.id(alias, RANK)} = 1`, isLinked]),
    links: [],
    revisit: page.revisit && { ...page.revisit, range: undefined },
  };
}
