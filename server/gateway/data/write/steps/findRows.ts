import type { InputPath } from "../../../errors/invalidInput.ts";
import { notFound } from "../../../errors/notFound.ts";
import type { Column, Relation } from "../../../model/datamodel/Datamodel.ts";
import { accessOf } from "../../../model/guard/accessOf.ts";
import {
  guardFilter,
  reachableRows,
  visibleRows,
  withinReach,
} from "../../../model/guard/guardFilter.ts";
import type { Rule } from "../../../model/policy/Rule.ts";
import { ALWAYS, and, type Filter, NEVER, or } from "../../../model/tree/Filter.ts";
import type { Unique } from "../../../model/tree/parseUnique.ts";
import { groupBy } from "../../../model/tree/values/tuples.ts";
import type { MatchedRow } from "../checks/LockedRow.ts";
import { OrderMattersError } from "../tables/SetRunner.ts";
import { among, canonicalKey, cellsOf, idOf, type StoredRow } from "../values/StoredRow.ts";
import type { Writer } from "./Writer.ts";

/** A nested write that names its row by a unique key. */
export interface UniqueLookup {
  write: { where: Unique; path: InputPath };
  step?: number | undefined;
}

/**
 * For each lookup, the row of the relation's target that it names, if the viewer may refer to it.
 */
export async function findByUnique(
  writer: Writer,
  relation: Relation,
  lookups: readonly UniqueLookup[],
): Promise<(MatchedRow | undefined)[]> {
  const { finder, pendingRows } = writer;
  const { target } = relation;
  const found = new Map<Unique, MatchedRow | undefined>();
  const uniques = [...new Set(lookups.map(({ write }) => write.where))];
  const kindOf = (unique: Unique): unknown => (unique.isNarrowed ? unique : pinnedNames(unique));

  for (const group of groupBy(uniques, kindOf)) {
    const first = group[0]!;
    const columns = [...first.pinned.keys()];
    const isKeyOnly = !first.isNarrowed && isUniqueKey(relation, columns);
    const { ignorePending } = pendingRows;
    const narrow = (where: Filter): Filter =>
      ignorePending(target, referable(writer, relation, columns, where, isKeyOnly));
    const keys = group.map(({ pinned }) => cellsOf(pinned, columns));
    const results = first.isNarrowed
      ? await finder.find(target, narrow(first.where))
      : await finder.lookUp(target, columns, keys, narrow);
    group.forEach((unique, index) => {
      const row = results[index]?.row;
      const where = isKeyOnly ? undefined : guardFilter(unique.where, writer.rights);
      found.set(unique, row && { row, where });
    });
  }

  // With no constraint in the database, a row could be deleted before the reference to it commits.
  const lacksConstraint = relation.isEmulated && (relation.holdsForeignKey || relation.joinTable);
  const named = [...found.values()].flatMap((matched) => matched?.row ?? []);
  if (lacksConstraint && (await finder.lock(target, named, "share")))
    return findByUnique(writer, relation, lookups);

  const stepOf = pendingRows.stepFinder();
  return lookups.map(({ write, step }) => {
    const matched = found.get(write.where);
    if (matched && step !== undefined && (stepOf(target, matched.row) ?? step) > step)
      throw new OrderMattersError();
    return matched;
  });
}

/** Like `findByUnique`, but throws `NOT_FOUND` for a missing row. */
export async function requireByUnique(
  writer: Writer,
  relation: Relation,
  lookups: readonly UniqueLookup[],
): Promise<MatchedRow[]> {
  return (await findByUnique(writer, relation, lookups)).map((matched, index) => {
    if (!matched) throw notFound(relation.target, lookups[index]!.write.path);
    return matched;
  });
}

/**
 * For each task, the rows of its parent's relation that the viewer can see and that match its
 * `where`.
 *
 * @param rule A rule that they must pass as well.
 */
export async function findLinked(
  writer: Writer,
  relation: Relation,
  tasks: readonly { parent: StoredRow; write: { where: Unique | Filter; path: InputPath } }[],
  rule: Rule = true,
): Promise<MatchedRow[][]> {
  const { model, target } = relation;
  const { rights } = writer;
  type Task = (typeof tasks)[number];
  const found = new Map<Task, MatchedRow[]>();
  const related = (group: readonly Task[], where: Filter): Promise<Map<string, StoredRow[]>> =>
    writer.finder.related(
      relation,
      group.map(({ parent }) => parent),
      writer.pendingRows.ignorePending(
        target,
        and([where, reachableRows(relation, ALWAYS, rights)]),
      ),
    );

  for (const group of groupBy(tasks, ({ write }) => "pinned" in write.where || write.where)) {
    const { where } = group[0]!.write;
    if ("pinned" in where) {
      const named = await findByUnique(writer, relation, group as UniqueLookup[]);
      const rows = named.flatMap((matched) => matched?.row ?? []);
      const pairs = pairIds(
        relation,
        rows.length > 0 ? await related(group, among(target, rows)) : [],
      );
      group.forEach((task, index) => {
        const matched = named[index];
        const isLinked = matched && pairs.has(pairId(relation, task.parent, matched.row));
        found.set(task, isLinked ? [matched] : []);
      });
    } else {
      const reachable = withinReach(relation, rights);
      const guarded = and([guardFilter(where, rights, reachable), rights.where(rule)]);
      const rows = await related(group, guarded);
      for (const task of group) {
        const own = rows.get(idOf(model, task.parent)) ?? [];
        found.set(
          task,
          own.map((row) => ({ row, where: guarded })),
        );
      }
    }
  }
  return tasks.map((task) => found.get(task)!);
}

export function pairId({ model, target }: Relation, parent: StoredRow, row: StoredRow): string {
  return idOf(model, parent) + idOf(target, row);
}

/** The `pairId` of each parent and row in a result of `RowFinder.related`. */
export function pairIds(
  { target }: Relation,
  related: Iterable<[string, StoredRow[]]>,
): Set<string> {
  return new Set([...related].flatMap(([id, rows]) => rows.map((row) => id + idOf(target, row))));
}

/**
 * Splits the writes that found no row into those that are to create one, and those that name the
 * same row as an earlier one, and so have to look again.
 */
export function splitRepeats<V extends { write: { where: Unique | Filter } }>(
  tasks: readonly V[],
): [first: V[], repeats: V[]] {
  const keyOf = (task: V): unknown => {
    const { where } = task.write;
    if (!("pinned" in where)) return task;
    return pinnedNames(where) + canonicalKey([...where.pinned.keys()], [...where.pinned.values()]);
  };
  const firsts = new Set(groupBy(tasks, keyOf).map(([first]) => first!));
  return [[...firsts], tasks.filter((task) => !firsts.has(task))];
}

/**
 * Narrows `where` to the rows that the viewer may refer to through a relation.
 *
 * @param isKeyOnly Whether `where` is a unique key alone. Only then may it match a hidden row,
 *   since any further condition would reveal that row's values.
 */
function referable(
  { rights }: Writer,
  relation: Relation,
  columns: readonly Column[],
  where: Filter,
  isKeyOnly: boolean,
): Filter {
  const { target, holdsForeignKey } = relation;
  const { reach, refer } = rights.policies.field(relation);
  const visible = and([
    visibleRows(target, accessOf(target, columns, rights.policies), rights),
    // Copying a hidden value into a foreign key would reveal it.
    rights.where(!holdsForeignKey || reach),
  ]);
  return and([
    guardFilter(where, rights, visible),
    or([visible, isKeyOnly ? rights.where(refer) : NEVER]),
  ]);
}

function pinnedNames({ pinned }: Unique): string {
  return Array.from(pinned.keys(), ({ name }) => name).join();
}

function isUniqueKey({ target }: Relation, columns: readonly Column[]): boolean {
  return target.uniqueKeys.some(
    (key) => key.columns.length === columns.length && key.columns.every((c) => columns.includes(c)),
  );
}
