import type { Column, Model, Relation } from "../../../model/datamodel/Datamodel.ts";
import type { ChangeRecorder } from "../../changes/ChangeRecorder.ts";
import { cellsOf, idOf, type StoredRow } from "../values/StoredRow.ts";

/** One write to a set of rows. A `link` adds or removes rows of a many-to-many relation's table. */
export type HistoryEntry =
  | { action: "create" | "delete"; model: Model; rows: readonly StoredRow[] }
  | {
      action: "update";
      model: Model;
      before: readonly StoredRow[];
      rows: readonly StoredRow[];
      columns: readonly Column[];
    }
  | { action: "link"; relation: Relation; isLinked: boolean; count: number };

/** These rows as they are after some later writes, which may have changed their keys or row ids. */
export function rowsAfter(
  entries: readonly HistoryEntry[],
  model: Model,
  rows: readonly StoredRow[],
): StoredRow[] {
  let current = [...rows];
  for (const entry of entries) {
    if (entry.action !== "update" || entry.model !== model) continue;
    const moved = new Map(entry.before.map((row, index) => [idOf(model, row), entry.rows[index]!]));
    current = current.map((row) => moved.get(idOf(model, row)) ?? row);
  }
  return current;
}

/**
 * What one mutation has written, in order. Checks use it to tell whether a result is out of date,
 * and its changes are announced from it.
 */
export class WriteHistory {
  readonly entries: HistoryEntry[] = [];
  /** Whether a statement has gone to a table that cannot roll back. */
  isIrreversible = false;

  willWrite(model: Model): void {
    if (model.storage.engineWithoutRollback) this.isIrreversible = true;
  }

  add(entry: HistoryEntry): void {
    this.entries.push(entry);
  }

  /** Returns a function that forgets what is written from now on. */
  savepoint(): () => void {
    const { length } = this.entries;
    return () => void (this.entries.length = length);
  }

  copyTo(recorder: ChangeRecorder): void {
    for (const entry of this.entries) {
      if (entry.action === "link") {
        recorder.linked(entry.relation);
        continue;
      }
      const { model } = entry;
      const keys = entry.rows.map((row) => cellsOf(row, model.key));
      if (entry.action === "update") recorder.updated(model, keys, entry.columns);
      else if (entry.action === "delete") recorder.deleted(model);
      else for (const key of keys) recorder.created(model, key);
    }
  }
}
