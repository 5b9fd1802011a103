import { type InputPath, invalidInput } from "../../../errors/invalidInput.ts";
import type { Column, Relation } from "../../../model/datamodel/Datamodel.ts";
import { ALWAYS } from "../../../model/tree/Filter.ts";
import { groupBy } from "../../../model/tree/tuples.ts";
import { type Change, type Link, setsOwnKey } from "../Change.ts";
import { createNested } from "../creates.ts";
import { cellsOf, type StoredRow, toRow } from "../StoredRow.ts";
import { isSame } from "../supplyValues.ts";
import { cleared } from "../tables/referentialActions.ts";
import { updateChosen } from "../updates.ts";
import { type Values, valuesOf } from "../Values.ts";
import type { Writer } from "../Writer.ts";
import { findLinked, findNamed, requireNamed, splitRepeats } from "./findRows.ts";
import type { Visit } from "./Visit.ts";

/** A foreign key that is set from the other end of its relation. */
export interface Inherited {
  relation: Relation;
  values: Values;
}

interface Owner {
  change: Change;
  inherited?: Inherited | undefined;
  /** Missing while it is being created. */
  row?: StoredRow;
  step?: number | undefined;
}

/** Where a foreign key is to lead: to a row, nowhere, or where it does. */
type Outcome = StoredRow | null | undefined;

const NO_ROW: StoredRow = new Map();

/**
 * The values that each change sets, with the foreign keys that its links stand for. The rows that
 * those links create are created here.
 */
export async function valuesWithKeys(writer: Writer, owners: readonly Owner[]): Promise<Values[]> {
  const visits = new Map<unknown, Visit>();
  const visitsByOwner = owners.map(({ change, row = NO_ROW, step }) =>
    change.links.filter(setsOwnKey).map((link) => {
      const visit = { link, parent: row, step };
      // The rows of a bulk update all come to refer to the one row that it creates or names.
      const key = dependsOnParent(link) ? visit : link;
      if (!visits.has(key)) visits.set(key, visit);
      return visits.get(key)!;
    }),
  );
  const outcomes = new Map<Visit, Outcome>();
  const kindOf = ({ link }: Visit): string => `${link.verb} ${link.relation.name}`;
  for (const group of groupBy([...visits.values()], kindOf))
    await resolve(writer, group[0]!.link.relation, group, outcomes);

  const given = new Map<Change, Values>();
  return owners.map(({ change, inherited }, index) => {
    // They are shared where they can be, so that a bulk update is seen to be uniform.
    if (!given.has(change)) given.set(change, valuesOf(change, writer.columnTypes));
    const values = new Map(given.get(change));
    if (inherited) assign(values, inherited.values, change.path);
    for (const visit of visitsByOwner[index]!) {
      const { relation, path } = visit.link;
      const outcome = outcomes.get(visit);
      if (outcome === null) assign(values, cleared(relation.near), change.path);
      else if (outcome)
        assign(values, keyTo(outcome, relation.far, relation.near, path), change.path);
    }
    return values;
  });
}

/** The values by which a foreign key refers to a row. */
export function keyTo(
  row: StoredRow,
  referenced: readonly Column[],
  foreignKey: readonly Column[],
  path: InputPath,
): Values {
  const empty = referenced.find((column) => row.get(column) === null);
  if (empty) throw invalidInput(path, `Nothing can refer to a row whose ${empty.name} is null.`);
  return toRow(foreignKey, cellsOf(row, referenced));
}

function dependsOnParent(link: Link): boolean {
  return link.verb === "upsert" || (link.verb === "disconnect" && link.where !== ALWAYS);
}

/** @param all Of one verb. */
async function resolve(
  writer: Writer,
  relation: Relation,
  all: readonly Visit[],
  outcomes: Map<Visit, Outcome>,
): Promise<void> {
  const create = async (
    visits: readonly Visit<"create" | "connectOrCreate" | "upsert">[],
  ): Promise<void> => {
    const creations = visits.map((visit) => ({
      visit,
      change: visit.link.create,
      step: visit.step,
    }));
    for (const { visit, row } of await createNested(writer, relation.target, creations))
      outcomes.set(visit, row);
  };
  switch (all[0]!.link.verb) {
    case "connect": {
      const found = await requireNamed(writer, relation, all as Visit<"connect">[]);
      return all.forEach((visit, index) => outcomes.set(visit, found[index]!.row));
    }
    case "connectOrCreate": {
      const visits = all as Visit<"connectOrCreate">[];
      const found = await findNamed(writer, relation, visits);
      visits.forEach((visit, index) => outcomes.set(visit, found[index]?.row));
      const [missing, repeats] = splitRepeats(visits.filter((_, index) => !found[index]));
      await create(missing);
      if (repeats.length > 0) await resolve(writer, relation, repeats, outcomes);
      return;
    }
    case "disconnect": {
      const filtered = (all as Visit<"disconnect">[]).filter(({ link }) => dependsOnParent(link));
      const found = await findLinked(writer, relation, filtered);
      for (const visit of all) outcomes.set(visit, null);
      return filtered.forEach((visit, index) => found[index]![0] ?? outcomes.delete(visit));
    }
    case "upsert":
      await writer.sets.run(all as Visit<"upsert">[], async (visits) => {
        const found = await findLinked(writer, relation, visits);
        const edits = visits.flatMap(({ link }, index) =>
          found[index]!.map((chosen) => ({ ...chosen, change: link.update })),
        );
        for (const visit of visits) outcomes.delete(visit);
        await updateChosen(writer, relation.target, edits);
        await create(visits.filter((_, index) => found[index]!.length === 0));
        return [];
      });
      return;
    default:
      return create(all as Visit<"create">[]);
  }
}

/** A column in several foreign keys, such as a tenant's id, must get one value from them all. */
function assign(values: Values, key: Values, path: InputPath): void {
  for (const [column, cell] of key) {
    if (values.has(column) && !isSame(column, values.get(column)!, cell))
      throw invalidInput([...path, column.name], "It is set twice, to different values.");
    values.set(column, cell);
  }
}
