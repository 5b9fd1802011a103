import type { Model } from "../../model/datamodel/Datamodel.ts";
import type { Cell } from "../../model/tree/values/cells.ts";

/** What one transaction wrote. Of a row it holds the key, and no other value. */
export interface Commit {
  /** Every model that may now read differently, be it through a link, a cascade or plain SQL. */
  models: ReadonlySet<Model>;
  /** The rows that were created or updated, of the models whose rows are followed. */
  rows: readonly WrittenRow[];
  /** The models that had more written rows than `rows` lists. */
  incomplete: ReadonlySet<Model>;
}

export interface WrittenRow {
  /** Equal for two writes of the same columns of one row. Computed once for all subscribers. */
  id: string;
  model: Model;
  /** The cells of the model's `key`. */
  key: Cell[];
  /** The names of the columns that an update set. Null for a new row. */
  columns: readonly string[] | null;
}

export function writtenRow(model: Model, key: Cell[], columns: WrittenRow["columns"]): WrittenRow {
  return { id: JSON.stringify([key, columns]), model, key, columns };
}

/** The most rows that a commit names, and that a subscriber may have waiting. */
export const MAX_ROWS = 10_000;
