import { GatewayError } from "../../../errors/GatewayError.ts";
import type { Column, Model } from "../../../model/datamodel/Datamodel.ts";
import { guardFilter } from "../../../model/guard/guardFilter.ts";
import { ALWAYS, and, type Filter, or } from "../../../model/tree/Filter.ts";
import type { Unique } from "../../../model/tree/parseUnique.ts";
import { groupBy } from "../../../model/tree/tuples.ts";
import { collision, skipped } from "../../database/refusals/Refusal.ts";
import { visibleTargets } from "../input/visibleTargets.ts";
import { readInBatches } from "../tables/batches.ts";
import { ambiguous } from "../tables/TableWriter.ts";
import { among, cellsOf, idOf, knownColumns, type StoredRow } from "../values/StoredRow.ts";
import type { CheckContext } from "./CheckContext.ts";
import type { CheckedRow } from "./RuleChecker.ts";
import type { WriteConditions } from "./WriteConditions.ts";

/** A row that is locked, and that its permit allows to be updated or deleted. */
export interface LockedRow extends CheckedRow {
  /** The length of the log when that was so. */
  position: number;
}

/** A row that a nested write has found, and the condition by which it did, if that could lapse. */
export interface MatchedRow {
  row: StoredRow;
  where?: Filter | undefined;
}

/**
 * Claims the rows of a mutation's `where`. One row must be permitted. Of many, those that the
 * model's rule does not cover are left alone.
 *
 * @param columns To be read as well.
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
  // Row-level security hides from a lock the rows that may be read and not changed.
  if (lockedRows.length === 0 && (await finder.find(model, where)).length > 0) {
    // One that can be locked by now is new, and this write came before it.
    if ((await finder.find(model, where, { lock: true })).length === 0)
      throw skipped({ model, action });
  }
  return lockedRows;
}

/** Claims rows that were found with no lock. If another write has come between, that is a collision. */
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
  // A row that is still as it was has been kept from the lock by row-level security.
  const [same] = await context.finder.find(model, filterFor(model, lost.slice(0, 1)));
  throw same && textOf(same.row) === textOf(lost[0]!.row)
    ? skipped({ model, action })
    : collision();
}

/** A claim for each of these rows that is still there. */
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

/** @param onlyIf Its result comes after those of the permit's tests. */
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
