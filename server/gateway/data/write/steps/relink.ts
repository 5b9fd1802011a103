import { GatewayError } from "../../../errors/GatewayError.ts";
import type { InputPath } from "../../../errors/invalidInput.ts";
import { withPrismaCode } from "../../../errors/prismaCodes.ts";
import { nameOf, type Relation } from "../../../model/datamodel/Datamodel.ts";
import type { Rule } from "../../../model/policy/Rule.ts";
import { ALWAYS } from "../../../model/tree/Filter.ts";
import type { MatchedRow } from "../checks/LockedRow.ts";
import { allTraversalsOf } from "../checks/Traversal.ts";
import { cleared } from "../tables/referentialActions.ts";
import { OrderMattersError } from "../tables/SetRunner.ts";
import type { Pair } from "../tables/TableWriter.ts";
import type { NestedTask } from "../values/NestedTask.ts";
import { among, idOf, type StoredRow } from "../values/StoredRow.ts";
import type { Values } from "../values/Values.ts";
import { createNested } from "./creates.ts";
import { findLinked, pairId, pairIds } from "./findRows.ts";
import { updateMatched } from "./updates.ts";
import { keyTo } from "./valuesWithKeys.ts";
import type { Writer } from "./Writer.ts";

/** A parent, and a row at the far end of a relation that does not hold its foreign key. */
export interface Link extends MatchedRow {
  parent: StoredRow;
  path: InputPath;
}

/**
 * Relates each row to its parent, by the row's foreign key or in a many-to-many relation's table.
 */
export async function connect(
  writer: Writer,
  relation: Relation,
  links: readonly Link[],
): Promise<void> {
  if (relation.joinTable) return relinkMany(writer, relation, links, true);
  await disconnectPrevious(writer, relation, links);
  await setKeys(writer, relation, links, ({ parent, path }) =>
    keyTo(parent, relation.near, relation.far, path),
  );
}

/** Parts each row from its parent. A row whose foreign key is required is refused. */
export async function disconnect(
  writer: Writer,
  relation: Relation,
  links: readonly Link[],
): Promise<void> {
  if (relation.joinTable) return relinkMany(writer, relation, links, false);
  const values = cleared(relation.far);
  if (values.size === 0 && links.length > 0) {
    const { model, target, name } = relation;
    const message = `A ${target.name} cannot be left without its ${model.name}. Delete it, or keep it in ${name}.`;
    throw withPrismaCode(new GatewayError("CONFLICT", message, { fields: [name] }), "P2014");
  }
  await setKeys(writer, relation, links, () => values);
}

/** Creates the row of each task, and relates it to the task's parent. */
export async function createLinked(
  writer: Writer,
  relation: Relation,
  tasks: readonly NestedTask<"create" | "connectOrCreate" | "upsert">[],
): Promise<void> {
  const { target, near, far, joinTable } = relation;
  const creations = tasks.map(({ write, parent, step }) => ({
    parent,
    path: write.path,
    step,
    data: write.create,
    skipsDuplicate: write.verb === "create" && write.skipsDuplicate,
    inherited: joinTable ? undefined : { relation, values: keyTo(parent, near, far, write.path) },
  }));
  if (joinTable) {
    // A new row's link is part of its step.
    await createNested(writer, target, creations, async (created) => {
      await checkFarEnd(writer, relation, created, writer.rights.policies.field(relation).linkNew);
      await writer.tables.link(relation, created.map(toPair), true);
    });
  } else {
    const ofOldParents = creations.filter(({ step }) => step === undefined);
    await disconnectPrevious(writer, relation, ofOldParents);
    await createNested(writer, target, creations);
  }
}

/** Sets the rows' foreign keys. That is an update of each row, under its own rules. */
function setKeys(
  writer: Writer,
  relation: Relation,
  links: readonly Link[],
  keyOf: (link: Link) => Values,
): Promise<void> {
  const edits = links.map((link) => ({
    row: link.row,
    where: link.where,
    data: { path: link.path, assignments: new Map(), nestedWrites: [] },
    inherited: { relation, values: keyOf(link) },
  }));
  return updateMatched(writer, relation.target, edits);
}

/**
 * Disconnects the row that a one-to-one relation has now, if its foreign key is optional, so that
 * another can take its place.
 */
async function disconnectPrevious(
  writer: Writer,
  relation: Relation,
  links: readonly (Omit<Link, "row"> & Partial<Link>)[],
): Promise<void> {
  const { target, isList, far } = relation;
  if (isList || far.every((column) => column.isRequired)) return;
  const tasks = links.map(({ parent, path }) => ({ parent, write: { where: ALWAYS, path } }));
  const current = await findLinked(writer, relation, tasks);
  const replaced = links.flatMap(({ parent, path, row }, index) =>
    current[index]!.filter(
      (previous) => !row || idOf(target, previous.row) !== idOf(target, row),
    ).map((previous) => ({ ...previous, parent, path })),
  );
  await disconnect(writer, relation, replaced);
}

/** Adds or removes many-to-many links, and skips those that are already as wanted. */
async function relinkMany(
  writer: Writer,
  relation: Relation,
  all: readonly Link[],
  isLinked: boolean,
): Promise<void> {
  const { relink } = writer.rights.policies.field(relation);
  await writer.setRunner.run(all, async (links) => {
    await checkFarEnd(writer, relation, links, relink);
    const parents = links.map(({ parent }) => parent);
    const rows = links.map(({ row }) => row);
    const linked = pairIds(
      relation,
      await writer.finder.related(relation, parents, among(relation.target, rows)),
    );
    const due = new Map(
      links.map((link) => [pairId(relation, link.parent, link.row), toPair(link)]),
    );
    const pairs = [...due].flatMap(([id, pair]) => (linked.has(id) === isLinked ? [] : [pair]));
    await writer.tables.link(relation, pairs, isLinked);
    return [];
  });
}

/**
 * Checks the rule on the far row's relation field, since a many-to-many link belongs to both rows.
 */
async function checkFarEnd(
  { rights, ruleChecker, pendingRows }: Writer,
  relation: Relation,
  links: readonly { row: StoredRow }[],
  rule: Rule,
): Promise<void> {
  const filter = rights.where(rule);
  if (filter === ALWAYS || links.length === 0) return;
  const { target, joinTable } = relation;
  const dependsOnLinks = allTraversalsOf(filter).some(
    (traversal) => traversal.relation.joinTable?.name === joinTable!.name,
  );
  if (dependsOnLinks && links.length > 1) throw new OrderMattersError();
  const rows = [...new Map(links.map(({ row }) => [idOf(target, row), row])).values()];
  const checked = await ruleChecker.findAgain(target, rows, {
    tests: [pendingRows.ignorePending(target, filter)],
  });
  if (checked.filter(({ results }) => results[0]).length < rows.length)
    throw rights.refusal(`set ${nameOf(relation.opposite!)}`, rule);
}

function toPair({ parent, row }: { parent: StoredRow; row: StoredRow }): Pair {
  return [parent, row];
}
