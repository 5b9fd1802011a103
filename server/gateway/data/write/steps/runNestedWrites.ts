import { notFound } from "../../../errors/notFound.ts";
import type { Relation } from "../../../model/datamodel/Datamodel.ts";
import { ALWAYS } from "../../../model/tree/Filter.ts";
import { groupBy } from "../../../model/tree/values/tuples.ts";
import type { MatchedRow } from "../checks/LockedRow.ts";
import { conditionsForDelete, conditionsForUpdate } from "../checks/WriteConditions.ts";
import type { NestedWrite, Verb } from "../input/WriteData.ts";
import { OrderMattersError } from "../tables/SetRunner.ts";
import { calculatedColumns } from "../values/calculate.ts";
import type { NestedTask } from "../values/NestedTask.ts";
import { idOf, type StoredRow } from "../values/StoredRow.ts";
import { deleteMatched } from "./deletes.ts";
import {
  findByUnique,
  findLinked,
  requireByUnique,
  splitRepeats,
  type UniqueLookup,
} from "./findRows.ts";
import { connect, createLinked, disconnect, type Link } from "./relink.ts";
import { updateMatched } from "./updates.ts";
import type { Writer } from "./Writer.ts";

type VerbHandler<V extends Verb> = (
  writer: Writer,
  relation: Relation,
  tasks: readonly NestedTask<V>[],
) => Promise<void>;

/**
 * Runs nested writes. Those of one relation and verb run as a set, and those of one parent keep
 * their order.
 */
export async function runNestedWrites(writer: Writer, tasks: readonly NestedTask[]): Promise<void> {
  const rounds: NestedTask[][] = [];
  const last = new Map<StoredRow, { round: number; kind: unknown }>();
  for (const task of tasks) {
    const kind = kindOf(task.write);
    const previous = last.get(task.parent);
    const round = previous ? previous.round + Number(previous.kind !== kind) : 0;
    last.set(task.parent, { round, kind });
    (rounds[round] ??= []).push(task);
  }
  for (const group of rounds.flatMap((round) => groupBy(round, ({ write }) => kindOf(write)))) {
    const { relation, verb } = group[0]!.write;
    await writer.setRunner.run(group, async (set) => {
      await (VERBS[verb] as VerbHandler<Verb>)(writer, relation, set);
      return [];
    });
  }
}

/**
 * What the writes of one set have in common. `updateMany` and `deleteMany` must see what the write
 * before them did, so each is a kind of its own.
 */
function kindOf(write: NestedWrite): unknown {
  const { verb, relation } = write;
  if (verb === "updateMany" || verb === "deleteMany") return write;
  return `${verb} ${relation.model.name} ${relation.name}`;
}

const VERBS: { [V in Verb]: VerbHandler<V> } = {
  create: (writer, relation, tasks) => createLinked(writer, relation, tasks),

  async connect(writer, relation, tasks) {
    if (isLaterStep(relation, tasks)) return writer.pendingRows.postpone(tasks);
    const found = await requireByUnique(writer, relation, tasks);
    await connect(
      writer,
      relation,
      linksOf(
        tasks,
        found.map((matched) => [matched]),
      ),
    );
  },

  async connectOrCreate(writer, relation, tasks) {
    const found = await findByUnique(writer, relation, tasks);
    const [missing, repeats] = splitRepeats(tasks.filter((_, index) => !found[index]));
    if (isLaterStep(relation, tasks)) {
      writer.pendingRows.postpone(tasks.filter((_, index) => found[index]));
    } else {
      await connect(
        writer,
        relation,
        linksOf(
          tasks,
          found.map((matched) => (matched ? [matched] : [])),
        ),
      );
    }
    await createLinked(writer, relation, missing);
    if (repeats.length > 0) await VERBS.connectOrCreate(writer, relation, repeats);
  },

  async disconnect(writer, relation, tasks) {
    const found = relation.joinTable
      ? (await requireByUnique(writer, relation, tasks as readonly UniqueLookup[])).map(
          (matched) => [matched],
        )
      : await findLinked(writer, relation, tasks);
    await disconnect(writer, relation, linksOf(tasks, found));
  },

  async set(writer, relation, tasks) {
    const lookups = tasks.flatMap(({ write }) => write.rows.map((row) => ({ write: row })));
    const named = await requireByUnique(writer, relation, lookups);
    const whole = tasks.map(({ parent, write }) => ({
      parent,
      write: { ...write, where: ALWAYS },
    }));
    const current = await findLinked(writer, relation, whole);
    const wanted = tasks.map(({ write }) => named.splice(0, write.rows.length));
    const byId = (rows: readonly MatchedRow[]): Map<string, MatchedRow> =>
      new Map(rows.map((matched) => [idOf(relation.target, matched.row), matched]));
    // If two parents set the same row, the one that has it now would miss that the other takes it.
    if (!relation.joinTable && tasks.length > 1 && byId(wanted.flat()).size < lookups.length)
      throw new OrderMattersError();
    const without = (all: MatchedRow[][], others: MatchedRow[][]): MatchedRow[][] =>
      all.map((rows, index) => {
        const excluded = byId(others[index]!);
        return [...byId(rows)].flatMap(([id, matched]) => (excluded.has(id) ? [] : [matched]));
      });
    const [leaving, joining] = [without(current, wanted), without(wanted, current)];
    await disconnect(writer, relation, linksOf(tasks, leaving));
    await connect(writer, relation, linksOf(tasks, joining));
  },

  async update(writer, relation, tasks) {
    await updateFound(writer, relation, tasks, await requireLinked(writer, relation, tasks));
  },

  async updateMany(writer, relation, tasks) {
    // Called for its refusal: as at the top of a mutation, it throws if no row could ever pass.
    conditionsForUpdate(relation.target, writer.rights, tasks[0]!.write.update);
    const { update } = writer.rights.policies.model(relation.target);
    await updateFound(writer, relation, tasks, await findLinked(writer, relation, tasks, update));
  },

  async upsert(writer, relation, tasks) {
    const found = await findLinked(writer, relation, tasks);
    const [missing, repeats] = splitRepeats(tasks.filter((_, index) => found[index]!.length === 0));
    await updateFound(writer, relation, tasks, found);
    await createLinked(writer, relation, missing);
    if (repeats.length > 0) await VERBS.upsert(writer, relation, repeats);
  },

  async delete(writer, relation, tasks) {
    const found = await requireLinked(writer, relation, tasks);
    await deleteMatched(writer, relation.target, found.flat());
  },

  async deleteMany(writer, relation, tasks) {
    conditionsForDelete(relation.target, writer.rights);
    const rule = writer.rights.policies.model(relation.target).delete;
    const found = await findLinked(writer, relation, tasks, rule);
    await deleteMatched(writer, relation.target, found.flat());
  },
};

/**
 * Whether a connect must wait until its new parent has passed. Connecting a row that holds the
 * foreign key updates that row, which is not part of the parent's step.
 */
function isLaterStep({ joinTable }: Relation, tasks: readonly NestedTask[]): boolean {
  return !joinTable && tasks[0]!.step !== undefined;
}

function linksOf(tasks: readonly NestedTask[], found: readonly MatchedRow[][]): Link[] {
  return tasks.flatMap(({ parent, write: { path } }, index) =>
    found[index]!.map((matched) => ({ ...matched, parent, path })),
  );
}

async function requireLinked(
  writer: Writer,
  relation: Relation,
  tasks: readonly NestedTask<"update" | "delete">[],
): Promise<MatchedRow[][]> {
  const found = await findLinked(writer, relation, tasks);
  const missing = tasks.find((_, index) => found[index]!.length === 0);
  if (missing) throw notFound(relation.target, missing.write.path);
  return found;
}

function updateFound(
  writer: Writer,
  { target }: Relation,
  tasks: readonly NestedTask<"update" | "updateMany" | "upsert">[],
  found: readonly MatchedRow[][],
): Promise<void> {
  const edits = tasks.flatMap(({ write }, index) =>
    found[index]!.map((matched) => ({ ...matched, data: write.update })),
  );
  // The rows of a bulk update may share a parent, which needs the same plain values only once.
  const distinct = groupBy(edits, ({ data }) => data).flatMap((group) => {
    const { data } = group[0]!;
    if (data.nestedWrites.length > 0 || calculatedColumns(data).length > 0) return group;
    return groupBy(group, ({ row }) => idOf(target, row)).map(([first]) => first!);
  });
  return updateMatched(writer, target, distinct);
}
