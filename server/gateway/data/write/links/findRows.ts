import type { InputPath } from "../../../errors/invalidInput.ts";
import { notFound } from "../../../errors/notFound.ts";
import type { Column, Relation } from "../../../model/datamodel/Datamodel.ts";
import { accessOf } from "../../../model/guard/accessOf.ts";
import { guardFilter, reachableRows, visibleRows } from "../../../model/guard/guardFilter.ts";
import type { Rule } from "../../../model/policy/Rule.ts";
import { ALWAYS, and, type Filter, NEVER, or } from "../../../model/tree/Filter.ts";
import type { Unique } from "../../../model/tree/parseUnique.ts";
import { groupBy } from "../../../model/tree/tuples.ts";
import type { Chosen } from "../claims.ts";
import { Unsettled } from "../Sets.ts";
import { among, cellsOf, canonicalKey, idOf, type StoredRow } from "../StoredRow.ts";
import type { Writer } from "../Writer.ts";

export interface Naming {
  link: { where: Unique; path: InputPath };
  step?: number | undefined;
}

/** The row of a relation's target that each of these names, if the viewer may name it there. */
export async function findNamed(
  writer: Writer,
  relation: Relation,
  namings: readonly Naming[],
): Promise<(Chosen | undefined)[]> {
  const { rows, newRows } = writer;
  const { target } = relation;
  const found = new Map<Unique, Chosen | undefined>();
  const uniques = [...new Set(namings.map(({ link }) => link.where))];
  const kindOf = (unique: Unique): unknown => (unique.isNarrowed ? unique : pinnedNames(unique));

  for (const group of groupBy(uniques, kindOf)) {
    const first = group[0]!;
    const columns = [...first.pinned.keys()];
    const isBare = !first.isNarrowed && isUniqueKey(relation, columns);
    const { view } = newRows;
    const narrow = (where: Filter): Filter =>
      view(target, nameable(writer, relation, columns, where, isBare));
    const keys = group.map(({ pinned }) => cellsOf(pinned, columns));
    const results = first.isNarrowed
      ? await rows.find(target, narrow(first.where))
      : await rows.lookUp(target, columns, keys, narrow);
    group.forEach((unique, index) => {
      const row = results[index]?.row;
      const where = isBare ? undefined : guardFilter(unique.where, writer.rights);
      found.set(unique, row && { row, where });
    });
  }

  // With no foreign key to hold a row, it could be deleted before the link to it commits.
  const isLoose = relation.emulated && (relation.holdsForeignKey || relation.joinTable);
  const named = [...found.values()].flatMap((chosen) => chosen?.row ?? []);
  if (isLoose && (await rows.lock(target, named, "share")))
    return findNamed(writer, relation, namings);

  const stepOf = newRows.stepFinder();
  return namings.map(({ link, step }) => {
    const chosen = found.get(link.where);
    if (chosen && step !== undefined && (stepOf(target, chosen.row) ?? step) > step)
      throw new Unsettled();
    return chosen;
  });
}

export async function requireNamed(
  writer: Writer,
  relation: Relation,
  namings: readonly Naming[],
): Promise<Chosen[]> {
  return (await findNamed(writer, relation, namings)).map((chosen, index) => {
    if (!chosen) throw notFound(relation.target, namings[index]!.link.path);
    return chosen;
  });
}

/**
 * The rows that each parent's relation shows, and that pass the `where` under it.
 *
 * @param rule One that they must pass as well.
 */
export async function findLinked(
  writer: Writer,
  relation: Relation,
  visits: readonly { parent: StoredRow; link: { where: Unique | Filter; path: InputPath } }[],
  rule: Rule = true,
): Promise<Chosen[][]> {
  const { model, target } = relation;
  const { rights } = writer;
  type Visit = (typeof visits)[number];
  const found = new Map<Visit, Chosen[]>();
  const related = (group: readonly Visit[], where: Filter): Promise<Map<string, StoredRow[]>> =>
    writer.rows.related(
      relation,
      group.map(({ parent }) => parent),
      writer.newRows.view(target, and([where, reachableRows(relation, ALWAYS, rights)])),
    );

  for (const group of groupBy(visits, ({ link }) => "pinned" in link.where || link.where)) {
    const { where } = group[0]!.link;
    if ("pinned" in where) {
      const named = await findNamed(writer, relation, group as Naming[]);
      const rows = named.flatMap((chosen) => chosen?.row ?? []);
      const pairs = pairIds(
        relation,
        rows.length > 0 ? await related(group, among(target, rows)) : [],
      );
      group.forEach((visit, index) => {
        const chosen = named[index];
        const isLinked = chosen && pairs.has(pairId(relation, visit.parent, chosen.row));
        found.set(visit, isLinked ? [chosen] : []);
      });
    } else {
      const guarded = and([guardFilter(where, rights), rights.where(rule)]);
      const rows = await related(group, guarded);
      for (const visit of group) {
        const own = rows.get(idOf(model, visit.parent)) ?? [];
        found.set(
          visit,
          own.map((row) => ({ row, where: guarded })),
        );
      }
    }
  }
  return visits.map((visit) => found.get(visit)!);
}

export function pairId({ model, target }: Relation, parent: StoredRow, row: StoredRow): string {
  return idOf(model, parent) + idOf(target, row);
}

/** From what `Rows.related` gives. */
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
export function splitRepeats<V extends { link: { where: Unique | Filter } }>(
  visits: readonly V[],
): [first: V[], repeats: V[]] {
  const keyOf = (visit: V): unknown => {
    const { where } = visit.link;
    if (!("pinned" in where)) return visit;
    return pinnedNames(where) + canonicalKey([...where.pinned.keys()], [...where.pinned.values()]);
  };
  const firsts = new Set(groupBy(visits, keyOf).map(([first]) => first!));
  return [[...firsts], visits.filter((visit) => !firsts.has(visit))];
}

/** @param isBare Whether `where` is a unique key alone. More would tell of a hidden row's values. */
function nameable(
  { rights }: Writer,
  relation: Relation,
  columns: readonly Column[],
  where: Filter,
  isBare: boolean,
): Filter {
  const { target, holdsForeignKey } = relation;
  const { reach, refer } = rights.policies.field(relation);
  const visible = and([
    visibleRows(target, accessOf(target, columns, rights.policies), rights),
    // Copying a hidden value into a foreign key would reveal it.
    rights.where(!holdsForeignKey || reach),
  ]);
  return and([guardFilter(where, rights), or([visible, isBare ? rights.where(refer) : NEVER])]);
}

function pinnedNames({ pinned }: Unique): string {
  return Array.from(pinned.keys(), ({ name }) => name).join();
}

function isUniqueKey({ target }: Relation, columns: readonly Column[]): boolean {
  return target.uniqueKeys.some(
    (key) => key.columns.length === columns.length && key.columns.every((c) => columns.includes(c)),
  );
}
