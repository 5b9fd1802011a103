import { GatewayError } from "../../../errors/GatewayError.ts";
import type { InputPath } from "../../../errors/invalidInput.ts";
import { nameOf, type Relation } from "../../../model/datamodel/Datamodel.ts";
import type { Rule } from "../../../model/policy/Rule.ts";
import { ALWAYS } from "../../../model/tree/Filter.ts";
import { allHopsOf } from "../checks/hops.ts";
import type { Chosen } from "../claims.ts";
import { createNested } from "../creates.ts";
import { Unsettled } from "../Sets.ts";
import { among, idOf, type StoredRow } from "../StoredRow.ts";
import { cleared } from "../tables/referentialActions.ts";
import type { Pair } from "../tables/Tables.ts";
import { updateChosen } from "../updates.ts";
import type { Values } from "../Values.ts";
import type { Writer } from "../Writer.ts";
import { findLinked, pairId, pairIds } from "./findRows.ts";
import { keyTo } from "./ownKeys.ts";
import type { Visit } from "./Visit.ts";

/** A parent, and a row at the far end of a relation that does not hold its foreign key. */
export interface Tie extends Chosen {
  parent: StoredRow;
  path: InputPath;
}

export async function connect(
  writer: Writer,
  relation: Relation,
  ties: readonly Tie[],
): Promise<void> {
  if (relation.joinTable) return relinkMany(writer, relation, ties, true);
  await makeRoom(writer, relation, ties);
  await setKeys(writer, relation, ties, ({ parent, path }) =>
    keyTo(parent, relation.near, relation.far, path),
  );
}

export async function disconnect(
  writer: Writer,
  relation: Relation,
  ties: readonly Tie[],
): Promise<void> {
  if (relation.joinTable) return relinkMany(writer, relation, ties, false);
  const values = cleared(relation.far);
  if (values.size === 0 && ties.length > 0) {
    const { model, target, name } = relation;
    const message = `A ${target.name} cannot be left without its ${model.name}. Delete it, or keep it in ${name}.`;
    throw new GatewayError("CONFLICT", message, { fields: [name] });
  }
  await setKeys(writer, relation, ties, () => values);
}

/** Creates the row of each visit, as its parent's. */
export async function createLinked(
  writer: Writer,
  relation: Relation,
  visits: readonly Visit<"create" | "connectOrCreate" | "upsert">[],
): Promise<void> {
  const { target, near, far, joinTable } = relation;
  const creations = visits.map(({ link, parent, step }) => ({
    parent,
    path: link.path,
    step,
    change: link.create,
    skipsDuplicate: link.verb === "create" && link.skipsDuplicate,
    inherited: joinTable ? undefined : { relation, values: keyTo(parent, near, far, link.path) },
  }));
  if (joinTable) {
    // A new row's link is part of its step.
    await createNested(writer, target, creations, async (created) => {
      await checkFarEnd(writer, relation, created, writer.rights.policies.field(relation).linkNew);
      await writer.tables.link(relation, created.map(toPair), true);
    });
  } else {
    const ofOldParents = creations.filter(({ step }) => step === undefined);
    await makeRoom(writer, relation, ofOldParents);
    await createNested(writer, target, creations);
  }
}

/** To connect or disconnect a row that holds the foreign key is to update it. */
function setKeys(
  writer: Writer,
  relation: Relation,
  ties: readonly Tie[],
  keyOf: (tie: Tie) => Values,
): Promise<void> {
  const edits = ties.map((tie) => ({
    row: tie.row,
    where: tie.where,
    change: { path: tie.path, assignments: new Map(), links: [] },
    inherited: { relation, values: keyOf(tie) },
  }));
  return updateChosen(writer, relation.target, edits);
}

/** The far end of a one-to-one relation gives way to another, if it is allowed to stand alone. */
async function makeRoom(
  writer: Writer,
  relation: Relation,
  ties: readonly (Omit<Tie, "row"> & Partial<Tie>)[],
): Promise<void> {
  const { target, isList, far } = relation;
  if (isList || far.every((column) => column.isRequired)) return;
  const visits = ties.map(({ parent, path }) => ({ parent, link: { where: ALWAYS, path } }));
  const current = await findLinked(writer, relation, visits);
  const rivals = ties.flatMap(({ parent, path, row }, index) =>
    current[index]!.filter((rival) => !row || idOf(target, rival.row) !== idOf(target, row)).map(
      (rival) => ({ ...rival, parent, path }),
    ),
  );
  await disconnect(writer, relation, rivals);
}

async function relinkMany(
  writer: Writer,
  relation: Relation,
  all: readonly Tie[],
  isLinked: boolean,
): Promise<void> {
  const { relink } = writer.rights.policies.field(relation);
  await writer.sets.run(all, async (ties) => {
    await checkFarEnd(writer, relation, ties, relink);
    const parents = ties.map(({ parent }) => parent);
    const rows = ties.map(({ row }) => row);
    const linked = pairIds(
      relation,
      await writer.rows.related(relation, parents, among(relation.target, rows)),
    );
    const due = new Map(ties.map((tie) => [pairId(relation, tie.parent, tie.row), toPair(tie)]));
    const pairs = [...due].flatMap(([id, pair]) => (linked.has(id) === isLinked ? [] : [pair]));
    await writer.tables.link(relation, pairs, isLinked);
    return [];
  });
}

/** A many-to-many link belongs to both rows, so a rule on the far row's field has its say too. */
async function checkFarEnd(
  { rights, judge, newRows }: Writer,
  relation: Relation,
  ties: readonly { row: StoredRow }[],
  rule: Rule,
): Promise<void> {
  const filter = rights.where(rule);
  if (filter === ALWAYS || ties.length === 0) return;
  const { target, joinTable } = relation;
  const restsOnLinks = allHopsOf(filter).some(
    (hop) => hop.relation.joinTable?.name === joinTable!.name,
  );
  if (restsOnLinks && ties.length > 1) throw new Unsettled();
  const rows = [...new Map(ties.map(({ row }) => [idOf(target, row), row])).values()];
  const verdicts = await judge.revisit(target, rows, { tests: [newRows.view(target, filter)] });
  if (verdicts.filter(({ results }) => results[0]).length < rows.length)
    throw rights.refusal(`set ${nameOf(relation.opposite!)}`, rule);
}

function toPair({ parent, row }: { parent: StoredRow; row: StoredRow }): Pair {
  return [parent, row];
}
