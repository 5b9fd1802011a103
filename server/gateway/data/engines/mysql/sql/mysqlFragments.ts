import { sql } from "kysely";
import type { Json, SortTerm, Sql } from "../../../sql/Dialect.ts";
import { NOTHING } from "../../../sql/fragments.ts";

/**
 * JSON is built as text, because MariaDB's JSON functions stop at a depth of 32 and MySQL's
 * `JSON_ARRAYAGG` keeps no order. Text beyond `max_allowed_packet` turns into NULL with only a
 * warning, so this stands in for such a NULL: it is not JSON, and the read fails when parsed.
 */
export const TOO_LARGE = sql`'!'`;

/** Says nothing of nulls where they fall right anyway, so that an index can serve the order. */
export function tableTerm(term: SortTerm): Sql {
  const isNatural = term.nullsFirst !== term.descending;
  return concatTerm({ ...term, isNullable: term.isNullable && !isNatural });
}

/** `GROUP_CONCAT` sorts a null as if it were zero, or empty, unless nulls get a term of their own. */
export function concatTerm({
  value,
  descending,
  nullsFirst = !descending,
  isNullable,
}: SortTerm): Sql {
  const term = sql`${value} ${sql.raw(descending ? "DESC" : "ASC")}`;
  if (!isNullable) return term;
  // MySQL folds `IS NULL` away on a required column, and gives its direction to the next term.
  return sql`${value} <=> NULL ${sql.raw(nullsFirst ? "DESC" : "ASC")}, ${term}`;
}

export function concatArray(items: readonly Json[]): Json {
  return items.length > 0 ? sql`CONCAT('[', ${sql.join(items, sql`, ',', `)}, ']')` : sql`'[]'`;
}

export function arrayOf(row: Json, order: Sql, limit: Sql = NOTHING): Json {
  const rows = sql`GROUP_CONCAT(COALESCE(${row}, ${TOO_LARGE})${order} SEPARATOR ','${limit})`;
  return sql`CONCAT('[', COALESCE(${rows}, ''), ']')`;
}
