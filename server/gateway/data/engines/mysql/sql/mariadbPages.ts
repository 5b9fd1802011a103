import { sql } from "kysely";
import { type Column, isBinary } from "../../../../model/datamodel/Datamodel.ts";
import { DEPTH } from "../../../../model/tree/Walk.ts";
import type { Json, Page, Revisit, Sql } from "../../../sql/Dialect.ts";
import { limitClause, orderClause } from "../../../sql/fragments.ts";
import { arrayOf, concatArray, concatTerm, tableTerm } from "./mysqlFragments.ts";
import { fromCell } from "./mysqlValues.ts";

/** Below this many rows beyond its page, reading them all is quicker than planning a range. */
const WORTH_A_RANGE = 100;

/** A page of one parent's rows on MariaDB, which has no LATERAL: a derived table cannot see its parent. */
export function correlatedPage(page: Page): Json {
  if (page.take === 0) return sql`'[]'`;
  return page.revisit?.hasSubqueries ? revisitPage(page, page.revisit) : slicePage(page, page.row);
}

/** `GROUP_CONCAT` takes a `LIMIT`, though it reads every row before it applies it. */
function slicePage(page: Page, row: Json): Json {
  const rows = arrayOf(
    row,
    orderClause(page, concatTerm),
    limitClause({ ...page, take: page.take ?? 2 ** 31 }),
  );
  const whole = sql`(SELECT ${rows} FROM ${page.from} WHERE ${page.where})`;
  const { revisit, take, skip = 0 } = page;
  if (!revisit?.range || take === undefined) return whole;

  const nth = (value: Sql, order: Sql, offset: number): Sql =>
    sql`(SELECT ${value} FROM ${page.from} WHERE ${page.where}${order} LIMIT 1 OFFSET ${sql.lit(offset)})`;
  const isLarge = sql`${nth(sql`1`, sql``, skip + take + WORTH_A_RANGE)} IS NOT NULL`;

  // A subquery of one value does stop early, so it finds the page's last row, and the page is the
  // range up to that. Written as equalities, the links would get a plain lookup of all the rows.
  const { links, filter, order } = revisit.range;
  const edge = `${page.alias}_edge`;
  const [own, edges] = [page.alias, edge].map(
    (alias) => (column: Column) => sql.id(alias, column.dbName),
  );
  const isEdge = revisit.key.map(
    (column) =>
      sql`${edges!(column)} = ${nth(own!(column), orderClause(page, tableTerm), skip + take - 1)}`,
  );
  const isLinked = links.map(
    (column) => sql`${own!(column)} >= ${edges!(column)} AND ${own!(column)} <= ${edges!(column)}`,
  );
  const isUpToEdge = order.reduceRight(
    (rest, column, index) => {
      const before = sql`${own!(column)} ${sql.raw(page.orderBy[index]!.descending ? ">" : "<")}`;
      return sql`(${before}= ${edges!(column)} AND (${before} ${edges!(column)} OR ${rest}))`;
    },
    sql`TRUE`,
  );
  // IS TRUE keeps the filter from offering the optimizer a range of its own, over all parents.
  const conditions = sql.join(
    [...isEdge, ...isLinked, isUpToEdge, sql`${filter} IS TRUE`],
    sql` AND `,
  );
  const ranged = sql`(SELECT ${rows} FROM ${revisit.table} AS ${sql.id(edge)} STRAIGHT_JOIN ${page.from} WHERE ${conditions})`;
  return sql`IF(${isLarge}, ${ranged}, ${whole})`;
}

/**
 * `slicePage` works `row` out before it slices, which would run the row's subqueries for every
 * candidate. So this slices the keys alone, and joins the chosen rows back through `JSON_TABLE`.
 */
function revisitPage(page: Page, { table, key }: Revisit): Json {
  const chosen = `${page.alias}_page`;
  const parts = key.map((column, index) => {
    const value = sql.id(page.alias, column.dbName);
    const carried = sql.id(chosen, `k${index}`);
    // Text goes as bytes, which compare with a column of any collation.
    const asBytes = column.scalar === "String" || column.uuid !== undefined || isBinary(column);
    return {
      sent: sql`CONCAT('"', ${asBytes ? sql`HEX(${value})` : value}, '"')`,
      declared: sql`${sql.id(`k${index}`)} TEXT PATH ${sql.lit(`$[${index}]`)}`,
      joined: sql`${value} = ${asBytes ? sql`UNHEX(${carried})` : fromCell(column, carried)}`,
    };
  });
  // The table does not have a row's depth in a walk, so that travels with its key.
  const depth = {
    sent: sql.id(DEPTH),
    declared: sql`${sql.id(DEPTH)} INT PATH ${sql.lit(`$[${key.length}]`)}`,
  };
  const carried = page.columns?.includes(DEPTH) ? [...parts, depth] : parts;
  const keys = slicePage(page, concatArray(carried.map(({ sent }) => sent)));
  const columns = sql`COLUMNS (place FOR ORDINALITY, ${sql.join(carried.map(({ declared }) => declared))})`;
  const on = sql.join(
    parts.map(({ joined }) => joined),
    sql` AND `,
  );
  const rows = arrayOf(page.row, sql` ORDER BY ${sql.id(chosen, "place")}`);
  return sql`(SELECT ${rows} FROM JSON_TABLE(${keys}, '$[*]' ${columns}) AS ${sql.id(chosen)} STRAIGHT_JOIN ${table} AS ${sql.id(page.alias)} ON ${on})`;
}
