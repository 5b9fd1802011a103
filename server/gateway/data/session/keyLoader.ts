import DataLoader from "dataloader";
import type { Column, Model } from "../../model/datamodel/Datamodel.ts";
import type { Access } from "../../model/guard/guardFilter.ts";
import { matching } from "../../model/tree/Filter.ts";
import {
  internalValueOf,
  type Query,
  type Reading,
  type Row,
  type RowReading,
} from "../../model/tree/Query.ts";
import type { Cell } from "../../model/tree/values/cells.ts";
import { unpack } from "../../model/tree/values/tuples.ts";
import { canonicalKey } from "../write/values/StoredRow.ts";

export type KeyLoader = DataLoader<Cell[], Row | null>;

/** What the loads that share a statement have in common. */
export interface Batch {
  model: Model;
  /** The unique key by which the rows are asked for. */
  columns: readonly Column[];
  row: RowReading;
  access: Access;
}

/** A DataLoader that reads rows by a unique key, with null for a key that finds none. */
export function keyLoader(
  { model, columns, row }: Batch,
  read: <T>(reading: Reading<Query, T>) => Promise<T>,
): KeyLoader {
  const items = [...row.items, ...columns.map(internalValueOf)];
  // A collation may match "Ann" to a row whose key is "ann", and only the database can tell.
  const mayMatchLoosely = columns.some(({ scalar }) => scalar === "String");

  const load = async (keys: readonly Cell[][]): Promise<(Row | null)[]> => {
    const tuples = await read({
      node: { model, where: matching(columns, keys), output: { kind: "rows", items, orderBy: [] } },
      decode: (result) => (result as Cell[]).map((tuple) => unpack(tuple, items.length)),
    });
    if (keys.length === 1) return [tuples[0] ? row.decode(tuples[0]) : null];

    const found = new Map(
      tuples.map((cells) => [canonicalKey(columns, cells.slice(row.items.length)), cells]),
    );
    return Promise.all(
      keys.map(async (key) => {
        const cells = found.get(canonicalKey(columns, key));
        if (cells) return row.decode(cells);
        return mayMatchLoosely ? (await load([key]))[0]! : null;
      }),
    );
  };
  // No cache: a later mutation in the same request may change the row.
  return new DataLoader(load, { cache: false, maxBatchSize: Math.floor(10_000 / columns.length) });
}
