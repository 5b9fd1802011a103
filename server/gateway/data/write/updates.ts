import type { Column, Model } from "../../model/datamodel/Datamodel.ts";
import { and, columnsOf, type Filter } from "../../model/tree/Filter.ts";
import type { Unique } from "../../model/tree/parseUnique.ts";
import { groupBy } from "../../model/tree/tuples.ts";
import { calculate, calculatedColumns } from "./calculate.ts";
import { type Change, modelsChangedBy } from "./Change.ts";
import { ChangeParser } from "./ChangeParser.ts";
import { allHopsOf, type Hop } from "./checks/hops.ts";
import type { Verdict } from "./checks/Judge.ts";
import { type Permit, updatePermits } from "./checks/Permit.ts";
import { requireOrder } from "./checks/requireOrder.ts";
import {
  type Chosen,
  type Claim,
  claimAgain,
  claimChosen,
  claimTargets,
  isCurrent,
} from "./claims.ts";
import { followLinks } from "./links/followLinks.ts";
import { type Inherited, valuesWithKeys } from "./links/ownKeys.ts";
import { visitsOf } from "./links/Visit.ts";
import { cellsOf, type StoredRow, toRow } from "./StoredRow.ts";
import { isSame, keepFilledColumns, supplyUpdatedAt } from "./supplyValues.ts";
import { assumptionsOf, type RowUpdate, type Values } from "./Values.ts";
import type { Writer } from "./Writer.ts";

export interface Edit extends Chosen {
  change: Change;
  inherited?: Inherited;
}

interface Permitted extends Edit {
  permits: Record<"before" | "after", Permit>;
  /** Missing if the permits have changed since the row was claimed. */
  claim: Claim | undefined;
}

type Planned = Permitted & RowUpdate;

/** Updates the rows of a mutation's `where`, and returns them as they then are. */
export async function updateTargets(
  writer: Writer,
  model: Model,
  target: Unique | Filter,
  change: Change,
  onMatched?: (rows: number) => void,
): Promise<StoredRow[]> {
  const permits = updatePermits(model, writer.rights, change);
  writer.beginStep(model, permits.after, change);
  writer.judge.expectWrites([model, ...modelsChangedBy(change)]);
  const claims = await claimTargets(
    writer,
    permits.before,
    target,
    columnsToRead({ change, permits }),
  );
  onMatched?.(claims.length);
  const edits = claims.map((claim) => ({ row: claim.row, change, permits, claim }));
  return updateClaimed(writer, model, edits);
}

/** Updates the rows that a nested write has found. */
export async function updateChosen(
  writer: Writer,
  model: Model,
  edits: readonly Edit[],
): Promise<void> {
  const permitted = edits.map((edit): Permitted => {
    const permits = updatePermits(model, writer.rights, edit.change, edit.inherited?.relation);
    writer.beginStep(model, permits.after, edit.change);
    return { ...edit, permits, claim: undefined };
  });
  await updateClaimed(writer, model, await withClaims(writer, permitted, claimChosen));
}

async function updateClaimed(
  writer: Writer,
  model: Model,
  edits: readonly Permitted[],
): Promise<StoredRow[]> {
  const given = await valuesWithKeys(writer, edits);
  // A row must not come to refer to one that has yet to be allowed.
  if (edits.some(({ inherited }) => !inherited)) await writer.newRows.finish();
  const planned = edits.map((edit, index) => withLinkRules(writer, model, edit, given[index]!));
  return writer.sets.run(planned, async (set) => {
    const isClaimed = set.every(({ claim }) => claim && isCurrent(writer, claim));
    return updateSet(writer, model, isClaimed ? set : await withClaims(writer, set, claimAgain));
  });
}

async function updateSet(
  writer: Writer,
  model: Model,
  edits: readonly Planned[],
): Promise<StoredRow[]> {
  writer.sets.touch(
    model,
    edits.map(({ row }) => row),
  );
  await writer.references.beforeUpdate(model, edits);
  const parser = new ChangeParser(writer.rights.policies, writer.columnTypes);
  const updates = edits.map((edit): Planned => ({ ...edit, values: new Map(edit.values) }));
  for (const update of updates) {
    await calculate(update.change, update, parser);
    supplyUpdatedAt(model, update.values, writer);
  }

  let verdicts = await judgeAfter(writer, model, updates);
  const linksGoFirst = verdicts instanceof Error && (await mayLinkFirst(writer, model, updates));
  if (linksGoFirst) {
    await followLinks(writer, visitsOf(updates));
    await claimAgain(writer, updates[0]!.permits.before, [{ row: updates[0]!.row }]);
    verdicts = await judgeAfter(writer, model, updates);
  }
  if (verdicts instanceof Error) throw verdicts;
  if (updates.length > 1) {
    const permits = groupBy(updates, ({ permits }) => permits.before.key).map(([u]) => u!.permits);
    const rule = and(permits.flatMap(({ before, after }) => [before.all, after.all]));
    const changed = new Set(updates.flatMap(({ values }) => [...values.keys()]));
    requireOrder(model, rule, [...updates.map(({ claim }) => claim!), ...verdicts], changed);
  }

  const rows = await writer.tables.update(model, updates, updates[0]?.change.path);
  const written = updates.map((update, index) => ({ ...update, row: rows[index]! }));
  for (const group of groupBy(written, ({ permits }) => permits.after.key)) {
    const rows = group.map(({ row }) => row);
    writer.endCheck.add(group[0]!.permits.after, rows);
  }
  if (linksGoFirst) return rows;
  const position = writer.log.entries.length;
  await followLinks(writer, visitsOf(written));
  await checkAfterLinks(writer, model, updates, rows, position);
  return rows;
}

/**
 * Each many-to-many link needs the rule of its row, which was tested ahead of them all. One that
 * could break that rule can go last. If there are more, the rule has to hold after them as well,
 * with the row's old values or its new ones.
 *
 * @param position That of the log before the links.
 */
async function checkAfterLinks(
  writer: Writer,
  model: Model,
  updates: readonly Planned[],
  rows: readonly StoredRow[],
  position: number,
): Promise<void> {
  const linked = updates.flatMap((update, index) => {
    const { before } = update.permits;
    const changed = columnsOf(before.all).filter((column) => update.values.has(column));
    const values = toRow(changed, cellsOf(update.row, changed));
    const permits = { before, after: before };
    return hopsOverLinks(update).length > 0
      ? [{ ...update, row: rows[index]!, values, permits }]
      : [];
  });
  const hops = groupBy(linked, ({ change }) => change).flatMap(([first]) => hopsOverLinks(first!));
  let count = 0;
  for (const entry of writer.log.entries.slice(position)) {
    if (entry.action !== "link") continue;
    const couldBreak = ({ relation, isPositive }: Hop): boolean =>
      relation.joinTable!.name === entry.relation.joinTable!.name && isPositive !== entry.isLinked;
    if (hops.some(couldBreak)) count += entry.count;
  }
  if (count <= 1 || !((await judgeAfter(writer, model, linked)) instanceof Error)) return;
  const asTheyAre = linked.map((update) => ({ ...update, values: new Map() }));
  const verdicts = await judgeAfter(writer, model, asTheyAre);
  if (verdicts instanceof Error) throw verdicts;
}

/** Where a row's rule follows a many-to-many relation that its change writes. */
function hopsOverLinks({ change, permits }: Pick<Permitted, "change" | "permits">): Hop[] {
  const tables = new Set(change.links.flatMap(({ relation }) => relation.joinTable?.name ?? []));
  if (tables.size === 0) return [];
  return allHopsOf(permits.before.all).filter(({ relation }) =>
    tables.has(relation.joinTable?.name ?? ""),
  );
}

function columnsToRead(edit: Pick<Permitted, "change" | "permits">): Column[] {
  const inRule = hopsOverLinks(edit).length > 0 ? columnsOf(edit.permits.before.all) : [];
  return [...calculatedColumns(edit.change), ...inRule];
}

/** Tests rows as they would be with their new values, while every other row is as it is. */
async function judgeAfter(
  { judge, newRows: { view } }: Writer,
  model: Model,
  updates: readonly Planned[],
): Promise<Verdict[] | Error> {
  let all: Verdict[] = [];
  const ruled = updates.filter(({ permits }) => !permits.after.isFree);
  for (const group of groupBy(ruled, ({ permits }) => permits.after.key)) {
    const permit = group[0]!.permits.after;
    const tests = permit.tests.map((test) => view(model, test));
    for (const { rows, assuming } of assumptionsOf(model, group, columnsOf(permit.all))) {
      const verdicts = await judge.revisit(model, rows, { tests, assuming });
      const refusal = permit.firstRefusal(verdicts, rows.length);
      if (refusal) return refusal;
      all = all.concat(verdicts);
    }
  }
  return all;
}

/** A rule may want a row's links before its values, as when only a post with a tag may be published. */
async function mayLinkFirst(
  writer: Writer,
  model: Model,
  updates: readonly Planned[],
): Promise<boolean> {
  if (updates.length > 1 || visitsOf(updates).length === 0) return false;
  const unchanged = { ...updates[0]!, values: new Map() };
  return !((await judgeAfter(writer, model, [unchanged])) instanceof Error);
}

/** A link may change a column that another relation shares, whose rule then has its say too. */
function withLinkRules({ rights }: Writer, model: Model, edit: Permitted, values: Values): Planned {
  const { row, change, inherited } = edit;
  const relinked = [...values.keys()].filter(
    (column) =>
      !change.assignments.has(column) && !isSame(column, row.get(column)!, values.get(column)!),
  );
  keepFilledColumns(relinked, rights);
  const ruled = relinked.filter((column) => rights.policies.field(column).updateByLink !== true);
  if (ruled.length === 0) return { ...edit, values };
  const permits = updatePermits(model, rights, change, inherited?.relation, ruled);
  return { ...edit, values, permits, claim: undefined };
}

/** Claims each row under its own permit, and drops those that have gone. */
async function withClaims<E extends Permitted>(
  writer: Writer,
  edits: readonly E[],
  claimRows: typeof claimAgain,
): Promise<E[]> {
  const claims = new Map<E, Claim | undefined>();
  for (const group of groupBy(edits, ({ permits }) => permits.before.key)) {
    const columns = new Set<Column>(group.flatMap(columnsToRead));
    const found = await claimRows(writer, group[0]!.permits.before, group, [...columns]);
    group.forEach((edit, index) => claims.set(edit, found[index]));
  }
  return edits.flatMap((edit) => {
    const claim = claims.get(edit);
    // From here on the row is locked, and only this mutation can make its `where` lapse.
    return claim ? [{ ...edit, row: claim.row, claim, where: undefined }] : [];
  });
}
