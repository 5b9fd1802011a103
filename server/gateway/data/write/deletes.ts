import type { Model } from "../../model/datamodel/Datamodel.ts";
import type { Filter } from "../../model/tree/Filter.ts";
import type { Unique } from "../../model/tree/parseUnique.ts";
import { deletePermit, type Permit } from "./checks/Permit.ts";
import { requireOrder } from "./checks/requireOrder.ts";
import {
  type Chosen,
  type Claim,
  claimAgain,
  claimChosen,
  claimTargets,
  isCurrent,
} from "./claims.ts";
import type { StoredRow } from "./StoredRow.ts";
import type { Writer } from "./Writer.ts";

/** @param read Is given the rows while they are locked and still there. */
export async function deleteTargets<R>(
  writer: Writer,
  model: Model,
  target: Unique | Filter,
  read: (rows: StoredRow[]) => R | Promise<R>,
): Promise<R> {
  const permit = deletePermit(model, writer.rights);
  writer.beginStep(model);
  writer.judge.expectWrites([model]);
  const claims = await claimTargets(writer, permit, target);
  const result = await read(claims.map(({ row }) => row));
  await deleteClaimed(writer, permit, claims);
  return result;
}

/** Deletes the rows that a nested write has found. */
export async function deleteChosen(
  writer: Writer,
  model: Model,
  chosen: readonly Chosen[],
): Promise<void> {
  if (chosen.length === 0) return;
  const permit = deletePermit(model, writer.rights);
  writer.beginStep(model);
  await deleteClaimed(writer, permit, await claimChosen(writer, permit, chosen));
}

async function deleteClaimed(writer: Writer, permit: Permit, all: readonly Claim[]): Promise<void> {
  const { model } = permit;
  await writer.sets.run(all, async (set) => {
    const claims = isCurrent(writer, set[0]!)
      ? set
      : (await claimAgain(writer, permit, set)).filter((claim) => !!claim);
    const rows = claims.map(({ row }) => row);
    writer.sets.touch(model, rows);
    requireOrder(model, permit.all, claims);
    await writer.tables.delete(model, rows);
    return [];
  });
}
