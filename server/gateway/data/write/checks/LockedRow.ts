import { GatewayError } from "../../../errors/GatewayError.ts";
import type { Column, Model } from "../../../model/datamodel/Datamodel.ts";
import { guardFilter } from "../../../model/guard/guardFilter.ts";
import { ALWAYS, and, type Filter, or } from "../../../model/tree/Filter.ts";
import type { Unique } from "../../../model/tree/parseUnique.ts";
import { groupBy } from "../../../model/tree/values/tuples.ts";
import { collision, skipped } from "../../database/refusals/Refusal.ts";
import { visibleTargets } from "../input/visibleTargets.ts";
import { readInBatches } from "../tables/batches.ts";
import { ambiguous } from "../tables/TableWriter.ts";
import { among, cellsOf, idOf, knownColumns, type StoredRow } from "../values/StoredRow.ts";
import type { CheckContext } from "./CheckContext.ts";
import type { CheckedRow } from "./RuleChecker.ts";
import type { WriteConditions } from "./WriteConditions.ts";

/** A row that is locked, and that has met the conditions for its update or delete. */
export interface LockedRow extends CheckedRow {
  /** The length of the history when it was checked. */
  position: number;
}

/**
 * A row that a nested write has found and not yet locked. `where` is the filter that it must still
 * match once it is locked, if it could stop matching.
 */
export interface MatchedRow {
  row: StoredRow;
  where?: Filter | undefined;
}

/**
 * Locks and checks the rows of a mutation's `where`. A row that is named by a unique key must meet
 * the conditions. A bulk write skips the rows that the model's rule does not cover.
 *
 * @param columns Further columns to read.
 */
export async function lockTargets(
  context: CheckContext,
  conditions: WriteConditions,
  target: Unique | Filter,
  columns: readonly Column[] = [],
): Promise<LockedRow[]> {
  const { model, action } = conditions;
  const { rights, finder } = context;
  const where = visibleTargets(model, target, rights);
  if (!("pinned" in target))
    return lockAndCheck(context, conditions, and([where, conditions.modelFilter]), columns);

  const onlyIf = target.onlyIf && guardFilter(target.onlyIf, rights);
  const lockedRows = await lockAndCheck(context, conditions, where, columns, onlyIf);
  if (lockedRows.length > 1) throw ambiguous(model);
  if (onlyIf && lockedRows[0] && !lockedRows[0].results.at(-1))
    throw new GatewayError(
      "CONFLICT",
      `This ${model.name} does not meet onlyIf, so it was left as it is.`,
    );
  // Row-level security hides from a locking read the rows that may be read but not changed.
  if (lockedRows.length === 0 && (await finder.find(model, where)).length > 0) {
    // A row that can be locked now was created meanwhile, so this write counts as the earlier one.
    if ((await finder.find(model, where, { lock: true })).length === 0)
      throw skipped({ model, action });
  }
  return lockedRows;
}

/**
 * Locks and checks rows that were found without a lock. Throws a collision if another transaction
 * has since deleted one, changed its keys or made it stop matching.
 */
export async function lockMatched(
  context: CheckContext,
  conditions: WriteConditions,
  matched: readonly MatchedRow[],
  columns: readonly Column[] = [],
): Promise<LockedRow[]> {
  const { model, action } = conditions;
  const lockedRows = await lockExisting(context, conditions, matched, columns);
  const known = knownColumns(model);
  const textOf = (row: StoredRow): string => JSON.stringify(cellsOf(row, known));
  const lost = matched.filter(
    ({ row }, index) => !lockedRows[index] || textOf(lockedRows[index].row) !== textOf(row),
  );
  if (lost.length === 0) return lockedRows as LockedRow[];
  // If the row is unchanged, it was row-level security that hid it from the locking read.
  const [same] = await context.finder.find(model, filterFor(model, lost.slice(0, 1)));
  throw same && textOf(same.row) === textOf(lost[0]!.row)
    ? skipped({ model, action })
    : collision();
}

/** Locks and checks these rows. Gives undefined for one that is gone or no longer matches. */
export async function lockExisting(
  context: CheckContext,
  conditions: WriteConditions,
  matched: readonly MatchedRow[],
  columns: readonly Column[] = [],
): Promise<(LockedRow | undefined)[]> {
  const { model } = conditions;
  const lockedRows = await readInBatches(model, matched, (batch) =>
    lockAndCheck(context, conditions, filterFor(model, batch), columns),
  );
  const byId = new Map(lockedRows.map((locked) => [idOf(model, locked.row), locked]));
  return matched.map(({ row }) => byId.get(idOf(model, row)));
}

/** Whether the mutation has written nothing since the row was checked. */
export function isCheckCurrent({ history }: CheckContext, { position }: LockedRow): boolean {
  return position === history.entries.length;
}

function filterFor(model: Model, matched: readonly MatchedRow[]): Filter {
  return or(
    groupBy(matched, ({ where }) => where).map((group) => {
      const rows = group.map(({ row }) => row);
      return and([among(model, rows), group[0]!.where ?? ALWAYS]);
    }),
  );
}

/** @param onlyIf Its result comes after those of the conditions' tests. */
async function lockAndCheck(
  { ruleChecker, pendingRows: { ignorePending }, history }: CheckContext,
  conditions: WriteConditions,
  where: Filter,
  columns: readonly Column[],
  onlyIf?: Filter,
): Promise<LockedRow[]> {
  const { model } = conditions;
  const checked = await ruleChecker.find(model, ignorePending(model, where), {
    tests: conditions.tests.map((test) => ignorePending(model, test)),
    onlyIf: onlyIf && ignorePending(model, onlyIf),
    columns,
    lock: true,
  });
  const refusal = conditions.firstRefusal(checked);
  if (refusal) throw refusal;
  return checked.map((checkedRow) => ({ ...checkedRow, position: history.entries.length }));
}
