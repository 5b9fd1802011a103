import { notFound } from "../../../errors/notFound.ts";
import type { Relation } from "../../../model/datamodel/Datamodel.ts";
import { ALWAYS } from "../../../model/tree/Filter.ts";
import { groupBy } from "../../../model/tree/tuples.ts";
import { calculatedColumns } from "../calculate.ts";
import type { Link, Verb } from "../Change.ts";
import { deletePermit, updatePermits } from "../checks/Permit.ts";
import type { Chosen } from "../claims.ts";
import { deleteChosen } from "../deletes.ts";
import { Unsettled } from "../Sets.ts";
import { idOf, type StoredRow } from "../StoredRow.ts";
import { updateChosen } from "../updates.ts";
import type { Writer } from "../Writer.ts";
import { findLinked, findNamed, type Naming, requireNamed, splitRepeats } from "./findRows.ts";
import { connect, createLinked, disconnect, type Tie } from "./relink.ts";
import type { Visit } from "./Visit.ts";

type Follow<V extends Verb> = (
  writer: Writer,
  relation: Relation,
  visits: readonly Visit<V>[],
) => Promise<void>;

/** Runs nested writes, those of one relation and verb as a set. Each parent's keep their order. */
export async function followLinks(writer: Writer, visits: readonly Visit[]): Promise<void> {
  const turns: Visit[][] = [];
  const last = new Map<StoredRow, { turn: number; kind: unknown }>();
  for (const visit of visits) {
    const kind = kindOf(visit.link);
    const previous = last.get(visit.parent);
    const turn = previous ? previous.turn + Number(previous.kind !== kind) : 0;
    last.set(visit.parent, { turn, kind });
    (turns[turn] ??= []).push(visit);
  }
  for (const group of turns.flatMap((turn) => groupBy(turn, ({ link }) => kindOf(link)))) {
    const { relation, verb } = group[0]!.link;
    await writer.sets.run(group, async (set) => {
      await (VERBS[verb] as Follow<Verb>)(writer, relation, set);
      return [];
    });
  }
}

/** A write that goes by a filter has to see what the one before it did, so it is a kind of its own. */
function kindOf(link: Link): unknown {
  const { verb, relation } = link;
  if (verb === "updateMany" || verb === "deleteMany") return link;
  return `${verb} ${relation.model.name} ${relation.name}`;
}

const VERBS: { [V in Verb]: Follow<V> } = {
  create: (writer, relation, visits) => createLinked(writer, relation, visits),

  async connect(writer, relation, visits) {
    if (isLaterStep(relation, visits)) return writer.newRows.postpone(visits);
    const found = await requireNamed(writer, relation, visits);
    await connect(
      writer,
      relation,
      tiesOf(
        visits,
        found.map((chosen) => [chosen]),
      ),
    );
  },

  async connectOrCreate(writer, relation, visits) {
    const found = await findNamed(writer, relation, visits);
    const [missing, repeats] = splitRepeats(visits.filter((_, index) => !found[index]));
    if (isLaterStep(relation, visits)) {
      writer.newRows.postpone(visits.filter((_, index) => found[index]));
    } else {
      await connect(
        writer,
        relation,
        tiesOf(
          visits,
          found.map((chosen) => (chosen ? [chosen] : [])),
        ),
      );
    }
    await createLinked(writer, relation, missing);
    if (repeats.length > 0) await VERBS.connectOrCreate(writer, relation, repeats);
  },

  async disconnect(writer, relation, visits) {
    const found = relation.joinTable
      ? (await requireNamed(writer, relation, visits as readonly Naming[])).map((chosen) => [
          chosen,
        ])
      : await findLinked(writer, relation, visits);
    await disconnect(writer, relation, tiesOf(visits, found));
  },

  async set(writer, relation, visits) {
    const namings = visits.flatMap(({ link }) => link.rows.map((row) => ({ link: row })));
    const named = await requireNamed(writer, relation, namings);
    const whole = visits.map(({ parent, link }) => ({ parent, link: { ...link, where: ALWAYS } }));
    const current = await findLinked(writer, relation, whole);
    const wanted = visits.map(({ link }) => named.splice(0, link.rows.length));
    const byId = (rows: readonly Chosen[]): Map<string, Chosen> =>
      new Map(rows.map((chosen) => [idOf(relation.target, chosen.row), chosen]));
    // Of two parents that want one row, the first would seem to have it already.
    if (!relation.joinTable && visits.length > 1 && byId(wanted.flat()).size < namings.length)
      throw new Unsettled();
    const without = (all: Chosen[][], others: Chosen[][]): Chosen[][] =>
      all.map((rows, index) => {
        const excluded = byId(others[index]!);
        return [...byId(rows)].flatMap(([id, chosen]) => (excluded.has(id) ? [] : [chosen]));
      });
    const [leaving, joining] = [without(current, wanted), without(wanted, current)];
    await disconnect(writer, relation, tiesOf(visits, leaving));
    await connect(writer, relation, tiesOf(visits, joining));
  },

  async update(writer, relation, visits) {
    await updateFound(writer, relation, visits, await requireLinked(writer, relation, visits));
  },

  async updateMany(writer, relation, visits) {
    // As at the top of a mutation, it is refused outright if no row could ever be allowed.
    updatePermits(relation.target, writer.rights, visits[0]!.link.update);
    const { update } = writer.rights.policies.model(relation.target);
    await updateFound(writer, relation, visits, await findLinked(writer, relation, visits, update));
  },

  async upsert(writer, relation, visits) {
    const found = await findLinked(writer, relation, visits);
    const [missing, repeats] = splitRepeats(
      visits.filter((_, index) => found[index]!.length === 0),
    );
    await updateFound(writer, relation, visits, found);
    await createLinked(writer, relation, missing);
    if (repeats.length > 0) await VERBS.upsert(writer, relation, repeats);
  },

  async delete(writer, relation, visits) {
    const found = await requireLinked(writer, relation, visits);
    await deleteChosen(writer, relation.target, found.flat());
  },

  async deleteMany(writer, relation, visits) {
    deletePermit(relation.target, writer.rights);
    const rule = writer.rights.policies.model(relation.target).delete;
    const found = await findLinked(writer, relation, visits, rule);
    await deleteChosen(writer, relation.target, found.flat());
  },
};

/** To connect a row that holds the foreign key is to update it, which is no part of a create. */
function isLaterStep({ joinTable }: Relation, visits: readonly Visit[]): boolean {
  return !joinTable && visits[0]!.step !== undefined;
}

function tiesOf(visits: readonly Visit[], found: readonly Chosen[][]): Tie[] {
  return visits.flatMap(({ parent, link: { path } }, index) =>
    found[index]!.map((chosen) => ({ ...chosen, parent, path })),
  );
}

async function requireLinked(
  writer: Writer,
  relation: Relation,
  visits: readonly Visit<"update" | "delete">[],
): Promise<Chosen[][]> {
  const found = await findLinked(writer, relation, visits);
  const missing = visits.find((_, index) => found[index]!.length === 0);
  if (missing) throw notFound(relation.target, missing.link.path);
  return found;
}

function updateFound(
  writer: Writer,
  { target }: Relation,
  visits: readonly Visit<"update" | "updateMany" | "upsert">[],
  found: readonly Chosen[][],
): Promise<void> {
  const edits = visits.flatMap(({ link }, index) =>
    found[index]!.map((chosen) => ({ ...chosen, change: link.update })),
  );
  // The rows of a bulk update may share a parent, which needs the same plain values only once.
  const distinct = groupBy(edits, ({ change }) => change).flatMap((group) => {
    const { change } = group[0]!;
    if (change.links.length > 0 || calculatedColumns(change).length > 0) return group;
    return groupBy(group, ({ row }) => idOf(target, row)).map(([first]) => first!);
  });
  return updateChosen(writer, target, distinct);
}
