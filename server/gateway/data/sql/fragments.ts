import { sql } from "kysely";
import { LIKE_ESCAPE } from "../../model/tree/Filter.ts";
import { chunks, TUPLE_WIDTH } from "../../model/tree/values/tuples.ts";
import { DEPTH } from "../../model/tree/Walk.ts";
import type { Dialect, Json, Page, SortTerm, Sql } from "./Dialect.ts";

export const NOTHING: Sql = sql``;
export const ESCAPE: Sql = sql`ESCAPE ${sql.lit(LIKE_ESCAPE)}`;

function standardTerm({ value, descending, nullsFirst }: SortTerm): Sql {
  const nulls = nullsFirst === undefined ? "" : ` NULLS ${nullsFirst ? "FIRST" : "LAST"}`;
  return sql`${value} ${sql.raw((descending ? "DESC" : "ASC") + nulls)}`;
}

export function orderClause({ orderBy }: Pick<Page, "orderBy">, spell = standardTerm): Sql {
  return orderBy.length > 0 ? sql` ORDER BY ${sql.join(orderBy.map(spell))}` : NOTHING;
}

/** `LIMIT` and `OFFSET` as literals, so that the database plans for the size of the page. */
export function limitClause({ take, skip }: Pick<Page, "take" | "skip">): Sql {
  if (take === undefined && !skip) return NOTHING;
  const limit = sql` LIMIT ${sql.lit(take ?? Number.MAX_SAFE_INTEGER)}`;
  return skip ? sql`${limit} OFFSET ${sql.lit(skip)}` : limit;
}

/**
 * A column of a source's rows. The depth has no table's name before it, since it comes from a walk
 * in one layer of a page, and from the page's own table in the next.
 */
export function columnOf(alias: string, name: string): Sql {
  return name === DEPTH ? sql.id(name) : sql.id(alias, name);
}

/**
 * The page's rows as a table, so that `row` and its subqueries run for those rows alone. It has only
 * the columns that are needed: another may be too wide to sort, or closed to the database's role.
 */
export function pageTable(page: Page, spell = standardTerm, hint = NOTHING): Sql {
  const alias = sql.id(page.alias);
  const columns = page.columns?.map((name) => columnOf(page.alias, name)) ?? [sql`${alias}.*`];
  const list = columns.length > 0 ? sql.join(columns) : sql`1`;
  const lock = page.lock ? sql` FOR UPDATE` : NOTHING;
  const rest = sql`${orderClause(page, spell)}${limitClause(page)}${lock}`;
  return sql`(SELECT ${hint}${list} FROM ${page.from} WHERE ${page.where}${rest}) AS ${alias}`;
}

/** The counterpart of `unpack`. */
export function pack(items: readonly Json[], dialect: Dialect): Json {
  if (items.length <= TUPLE_WIDTH) return dialect.tuple(items);
  return dialect.tuple(chunks(items, TUPLE_WIDTH).map((chunk) => dialect.tuple(chunk)));
}

/** The numbers in a type's declaration: `[10, 2]` for `numeric(10,2)`. */
export function argsOf(declaration: string): number[] {
  return /\(([-\d, ]+)\)/.exec(declaration)?.[1]!.split(",").map(Number) ?? [];
}
