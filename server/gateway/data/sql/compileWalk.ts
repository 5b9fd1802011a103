import { sql } from "kysely";
import { type Column, isBinary } from "../../model/datamodel/Datamodel.ts";
import type { Filter } from "../../model/tree/Filter.ts";
import type { Query } from "../../model/tree/Query.ts";
import { DEPTH, leadingWalk, type Walk } from "../../model/tree/Walk.ts";
import { candidateRows } from "./candidateRows.ts";
import { compileFilter, conditionsOf, fromWhere, junction } from "./compileFilter.ts";
import type { Sql } from "./Dialect.ts";
import { NOTHING } from "./fragments.ts";
import type { Source } from "./Source.ts";

/** Whether a source's row is one that a walk reaches. */
export function compileWalk(walk: Walk, source: Source): Sql {
  const { key } = source.model;
  const own = sql.join(key.map((column) => source.reference(column)));
  const reached = sql`SELECT ${sql.join(names("key", key))} FROM (${reachedRows(walk, source)}) AS reached`;
  const isReached = sql`((${own}) IN (${reached}))`;
  // Where the result might be unknown, MySQL 8.4 compares only the first of several columns.
  return key.length > 1 ? sql`(${isReached} IS TRUE)` : isReached;
}

/**
 * Joins a source to its query's leading walk, so that its rows are found from the walk's and have a
 * depth. Returns the conditions that are left.
 *
 * @param parent The source of the enclosing query, if there is one.
 */
export function joinLeadingWalk({ where, output }: Query, source: Source, parent?: Source): Filter {
  const { walk, rest = where } = leadingWalk(where) ?? {};
  // A join with grouped rows cannot be locked, and a relation has its own way to its rows.
  const staysCondition = walk?.start && (parent ?? (output.kind === "rows" && output.lock));
  if (!walk || staysCondition) return where;

  const { key } = source.model;
  const alias = `${source.alias}_walk`;
  const keys = key.map((column) => source.reference(column));
  const rows = reachedRows(walk, parent ?? source);
  // If MySQL merges these rows into their query, it walks from the first parent only.
  const table = sql`(${(parent && source.dialect.materialize?.(rows)) ?? rows}) AS ${sql.id(alias)}`;
  const roots = names("root", key, alias);
  source.joinWalk(
    sql`${table} ${joinOf(source)} ${source.from} ON ${areEqual(keys, names("key", key, alias))}`,
    parent ? key.map((column, i) => ({ inner: roots[i]!, outer: parent.reference(column) })) : [],
  );
  return rest;
}

/**
 * Selects the key and the depth of each row that a walk reaches, once. For a walk from the row of
 * `outer`, each comes with the key of its root.
 */
function reachedRows(walk: Walk, outer: Source): Sql {
  const { key } = outer.model;
  const start = outer.nested();
  const paths = `trellis_paths_${start.alias}`;
  const depth = sql.id(paths, "depth");

  const own = key.map((column) => start.reference(column));
  const groups: Part[] = walk.isUpward ? ["root", "key", "mark"] : ["root", "key"];
  const columns = sql.join([...groups.flatMap((part) => names(part, key)), sql.id("depth")]);
  const first = sql`SELECT ${sql.join(groups.flatMap(() => own))}, 0 ${startingRows(walk, start, outer)}`;
  const definition = sql`WITH RECURSIVE ${sql.id(paths)} (${columns}) AS (${first} UNION ALL ${nextStep(walk, start, paths)})`;

  const kept = sql.join([...(walk.start ? [] : names("root", key)), ...names("key", key)]);
  const rows = sql`FROM ${sql.id(paths)}${walk.includesStart ? NOTHING : sql` WHERE ${depth} > 0`}`;
  // Only one path leads down from a root to a row.
  if (!walk.start && !walk.isUpward)
    return sql`${definition} SELECT ${kept}, ${depth} AS ${sql.id(DEPTH)} ${rows}`;
  return sql`${definition} SELECT ${kept}, min(${depth}) AS ${sql.id(DEPTH)} ${rows} GROUP BY ${kept}`;
}

/** `FROM …` for the rows at which paths begin. */
function startingRows(walk: Walk, start: Source, outer: Source): Sql {
  if (walk.start) return fromWhere(start, walk.start);
  const { key } = start.model;
  if (!start.dialect.correlatesDerivedTables)
    return sql`FROM ${candidateRows(outer, [])} AS ${sql.id(start.alias)}`;
  const [own, wanted] = [start, outer].map((row) => key.map((column) => row.reference(column)));
  return sql`FROM ${start.from} WHERE ${areEqual(own!, wanted!)}`;
}

/**
 * Lengthens each path by a row. A row has one parent, so a cycle on the way down leads back to the
 * path's root. One on the way up may lie anywhere, and is found by Brent's method: a path marks its
 * row at each depth that is a power of two, and ends when it comes to its mark again.
 */
function nextStep(walk: Walk, from: Source, paths: string): Sql {
  const { key } = from.model;
  const to = from.follow(walk.relation);
  const [left, entered] = [from, to].map((row) => key.map((column) => row.reference(column)));
  const [root, mark] = [names("root", key, paths), names("mark", key, paths)];
  const depth = sql.id(paths, "depth");

  const values = [...root, ...entered!];
  const conditions = [
    compileFilter(walk.leaves, from),
    ...conditionsOf(to, walk.enters),
    sql`NOT ${areEqual(entered!, root)}`,
  ];
  if (walk.isUpward) {
    const movesMark = sql`(${depth} & (${depth} + 1)) = 0`;
    values.push(
      ...mark.map((old, i) => sql`CASE WHEN ${movesMark} THEN ${entered![i]} ELSE ${old} END`),
    );
    conditions.push(sql`NOT ${areEqual(entered!, mark)}`);
  } else conditions.push(...linksBack(walk, from, to));

  const join = joinOf(from);
  const isLeft = areEqual(left!, names("key", key, paths));
  const tables = sql`${sql.id(paths)} ${join} ${from.from} ON ${isLeft} ${join} ${to.from}`;
  return sql`SELECT ${sql.join(values)}, ${depth} + 1 FROM ${tables} ON ${junction("and", conditions)}`;
}

/**
 * The link as the child would follow it. A foreign key whose collation ignores case would otherwise
 * make a row the child of both "a" and "A", and a path could go round without meeting its root.
 */
function linksBack({ relation }: Walk, parent: Source, child: Source): Sql[] {
  return relation.near.flatMap((near, index) => {
    if (isBinary(near) || (near.scalar !== "String" && near.scalar !== "UUID")) return [];
    const far = relation.far[index]!;
    const [own, wanted] = [parent.reference(near), child.reference(far)];
    return sql`${own} = ${parent.dialect.joinKey?.(far, wanted, near) ?? wanted}`;
  });
}

/** A path holds three keys: of the row at which it began, of its last row, and of its mark. */
type Part = "root" | "key" | "mark";

function names(part: Part, key: readonly Column[], ...table: string[]): Sql[] {
  return key.map((_, index) => sql.id(...table, `${part}${index}`));
}

function areEqual(left: readonly Sql[], right: readonly Sql[]): Sql {
  return sql`(${sql.join(
    left.map((value, index) => sql`${value} = ${right[index]}`),
    sql` AND `,
  )})`;
}

function joinOf({ dialect }: Source): Sql {
  return dialect.orderedJoin ?? sql`JOIN`;
}
