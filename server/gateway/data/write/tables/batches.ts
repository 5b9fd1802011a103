import type { Column, Model } from "../../../model/datamodel/Datamodel.ts";
import { chunks } from "../../../model/tree/values/tuples.ts";
import { identityOf } from "../values/StoredRow.ts";

/** Splits rows or keys so that each part fits every database's limits on one statement. */
export function batches<T>(items: readonly T[], key: readonly Column[]): T[][] {
  return chunks(items, key.length > 1 ? 2000 : 5000);
}

/** Calls `read` for one batch of a model's rows after another, and joins the results. */
export async function readInBatches<T, R>(
  model: Model,
  rows: readonly T[],
  read: (batch: T[]) => Promise<R[]>,
): Promise<R[]> {
  const results: R[][] = [];
  for (const batch of batches(rows, identityOf(model))) results.push(await read(batch));
  return results.flat();
}
