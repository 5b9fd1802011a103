import { GatewayError } from "../../errors/GatewayError.ts";
import type { Column, Model } from "../../model/datamodel/Datamodel.ts";
import { guardFilter } from "../../model/guard/guardFilter.ts";
import { ALWAYS, and, type Filter, or } from "../../model/tree/Filter.ts";
import type { Unique } from "../../model/tree/parseUnique.ts";
import { groupBy } from "../../model/tree/tuples.ts";
import { collision, skipped } from "../database/refusals/Refusal.ts";
import type { Verdict } from "./checks/Judge.ts";
import type { Permit } from "./checks/Permit.ts";
import { among, cellsOf, identityOf, idOf, knownColumns, type StoredRow } from "./StoredRow.ts";
import { batches } from "./tables/Rows.ts";
import { ambiguous } from "./tables/Tables.ts";
import { visibleTargets } from "./visibleTargets.ts";
import type { Writer } from "./Writer.ts";

/** A row that is locked, and that its permit allows to be updated or deleted. */
export interface Claim extends Verdict {
  /** The length of the log when that was so. */
  position: number;
}

/** A row that a nested write has found, and the condition by which it did, if that could lapse. */
export interface Chosen {
  row: StoredRow;
  where?: Filter | undefined;
}

/**
 * Claims the rows of a mutation's `where`. One row must be permitted. Of many, those that the
 * model's rule does not cover are left alone.
 *
 * @param columns To be read as well.
 */
export async function claimTargets(
  writer: Writer,
  permit: Permit,
  target: Unique | Filter,
  columns: readonly Column[] = [],
): Promise<Claim[]> {
  const { model, action } = permit;
  const { rights, rows } = writer;
  const where = visibleTargets(model, target, rights);
  if (!("pinned" in target)) return claim(writer, permit, and([where, permit.rows]), columns);

  const onlyIf = target.onlyIf && guardFilter(target.onlyIf, rights);
  const claims = await claim(writer, permit, where, columns, onlyIf);
  if (claims.length > 1) throw ambiguous(model);
  if (onlyIf && claims[0] && !claims[0].results.at(-1))
    throw new GatewayError(
      "CONFLICT",
      `This ${model.name} does not meet onlyIf, so it was left as it is.`,
    );
  // Row-level security hides from a lock the rows that may be read and not changed.
  if (claims.length === 0 && (await rows.find(model, where)).length > 0) {
    // One that can be locked by now is new, and this write came before it.
    if ((await rows.find(model, where, { lock: true })).length === 0)
      throw skipped({ model, action });
  }
  return claims;
}

/** Claims rows that were found with no lock. If another write has come between, that is a collision. */
export async function claimChosen(
  writer: Writer,
  permit: Permit,
  chosen: readonly Chosen[],
  columns: readonly Column[] = [],
): Promise<Claim[]> {
  const { model, action } = permit;
  const claims = await claimAgain(writer, permit, chosen, columns);
  const known = knownColumns(model);
  const print = (row: StoredRow): string => JSON.stringify(cellsOf(row, known));
  const lost = chosen.filter(
    ({ row }, index) => !claims[index] || print(claims[index].row) !== print(row),
  );
  if (lost.length === 0) return claims as Claim[];
  // A row that is still as it was has been kept from the lock by row-level security.
  const [same] = await writer.rows.find(model, scopeOf(model, lost.slice(0, 1)));
  throw same && print(same.row) === print(lost[0]!.row) ? skipped({ model, action }) : collision();
}

/** A claim for each of these rows that is still there. */
export async function claimAgain(
  writer: Writer,
  permit: Permit,
  chosen: readonly Chosen[],
  columns: readonly Column[] = [],
): Promise<(Claim | undefined)[]> {
  const { model } = permit;
  const claims = new Map<string, Claim>();
  for (const batch of batches(chosen, identityOf(model))) {
    for (const each of await claim(writer, permit, scopeOf(model, batch), columns))
      claims.set(idOf(model, each.row), each);
  }
  return chosen.map(({ row }) => claims.get(idOf(model, row)));
}

export function isCurrent({ log }: Writer, { position }: Claim): boolean {
  return position === log.entries.length;
}

function scopeOf(model: Model, chosen: readonly Chosen[]): Filter {
  return or(
    groupBy(chosen, ({ where }) => where).map((group) => {
      const rows = group.map(({ row }) => row);
      return and([among(model, rows), group[0]!.where ?? ALWAYS]);
    }),
  );
}

/** @param onlyIf Its result comes after those of the permit's tests. */
async function claim(
  { judge, newRows: { view }, log }: Writer,
  permit: Permit,
  where: Filter,
  columns: readonly Column[],
  onlyIf?: Filter,
): Promise<Claim[]> {
  const { model } = permit;
  const verdicts = await judge.find(model, view(model, where), {
    tests: permit.tests.map((test) => view(model, test)),
    onlyIf: onlyIf && view(model, onlyIf),
    columns,
    lock: true,
  });
  const refusal = permit.firstRefusal(verdicts);
  if (refusal) throw refusal;
  return verdicts.map((verdict) => ({ ...verdict, position: log.entries.length }));
}
