import type { Model } from "../../../model/datamodel/Datamodel.ts";
import { valueOf } from "../../../model/tree/Query.ts";
import { chunks, groupBy } from "../../../model/tree/values/tuples.ts";
import type { HookedModels } from "../../store/WriteHooks.ts";
import { cellsOf, identityOf, idOf, type StoredRow, toRow } from "../values/StoredRow.ts";
import { applied, type RowUpdate } from "../values/Values.ts";
import { type Effect, moves, predictActions, reachesHooks } from "./predictActions.ts";
import { requireIdentity } from "./requireIdentity.ts";
import type { RowFinder } from "./RowFinder.ts";

/** Whole rows can be wide, and MySQL builds no result that is larger than one packet. */
const ROWS_PER_READ = 500;

/** One row before and after a statement, with all its columns. Null where it does not exist. */
export interface CapturedChange {
  model: Model;
  before: StoredRow | null;
  after: StoredRow | null;
}

/**
 * Reads whole rows before and after each statement of one mutation, for the models that have hooks.
 * So a change shows what the database stored, with its defaults, roundings and triggers. A write
 * that reaches no such model sends no statement from here.
 */
export class ChangeCapture {
  readonly changes: CapturedChange[] = [];
  readonly #finder: RowFinder;
  readonly #hooked: HookedModels;

  constructor(finder: RowFinder, hooked: HookedModels) {
    this.#finder = finder;
    this.#hooked = hooked;
  }

  /** Returns a function that forgets what is captured from now on. */
  savepoint(): () => void {
    const { length } = this.changes;
    return () => void (this.changes.length = length);
  }

  async inserted(model: Model, rows: readonly StoredRow[]): Promise<void> {
    if (!this.#hooked.has(model)) return;
    for (const after of await this.#read(model, rows)) {
      if (!after) throw lost(model);
      this.changes.push({ model, before: null, after });
    }
  }

  /**
   * Runs one `UPDATE` of locked rows that all set the same columns.
   *
   * @param run Returns the rows as they then are, in the same order.
   */
  async updating(
    model: Model,
    updates: readonly RowUpdate[],
    run: () => Promise<StoredRow[]>,
  ): Promise<StoredRow[]> {
    if (!reachesHooks(model, [...updates[0]!.values.keys()], this.#hooked)) return run();
    const direct = updates.map(({ row, values }): Effect => ({
      model,
      row,
      values: new Map(values),
      isDeleted: false,
    }));
    const before = await this.#readBefore(direct);
    const rows = await run();
    await this.#compare(before, new Map(direct.map((effect, index) => [effect, rows[index]!])));
    return rows;
  }

  /** Runs one `DELETE` of locked rows. */
  async deleting(
    model: Model,
    rows: readonly StoredRow[],
    run: () => Promise<void>,
  ): Promise<void> {
    if (!reachesHooks(model, "delete", this.#hooked)) return run();
    const before = await this.#readBefore(
      rows.map((row): Effect => ({ model, row, values: new Map(), isDeleted: true })),
    );
    await run();
    await this.#compare(before, new Map());
  }

  /** Each row of a model with hooks that the statement should change, as it is now. */
  async #readBefore(direct: readonly Effect[]): Promise<Map<Effect, StoredRow>> {
    const effects = await predictActions(this.#finder, direct, this.#hooked);
    const before = new Map<Effect, StoredRow>();
    for (const group of groupBy(effects, ({ model }) => model)) {
      const { model } = group[0]!;
      requireIdentity(model);
      if (!this.#hooked.has(model)) continue;
      const rows = await this.#read(
        model,
        group.map(({ row }) => row),
      );
      // One that is gone was deleted by an earlier statement's cascade, and captured then.
      rows.forEach((row, index) => row && before.set(group[index]!, row));
    }
    return before;
  }

  /**
   * Reads the rows again, and notes what has really become of them. A trigger may have kept a
   * deleted row, and the database may lack a foreign key that the schema has.
   *
   * @param updated Where the rows that the statement itself updated now are.
   */
  async #compare(
    rowsBefore: ReadonlyMap<Effect, StoredRow>,
    updated: ReadonlyMap<Effect, StoredRow>,
  ): Promise<void> {
    for (const group of groupBy([...rowsBefore.keys()], ({ model }) => model)) {
      const { model } = group[0]!;
      const rekeyed = await this.#readRekeyed(
        model,
        group.filter((effect) => !updated.has(effect) && !effect.isDeleted),
      );
      const others = group.filter((effect) => !rekeyed.has(effect));
      const rows = await this.#read(
        model,
        others.map((effect) => updated.get(effect) ?? effect.row),
      );
      const found = new Map(others.map((effect, index) => [effect, rows[index]]));
      for (const effect of group) {
        const before = rowsBefore.get(effect)!;
        const after = rekeyed.get(effect) ?? found.get(effect) ?? whenNotFound(effect, before);
        if (!after || updated.has(effect) || contentOf(model, before) !== contentOf(model, after))
          this.changes.push({ model, before, after });
      }
    }
  }

  /** The rows to which a cascade has given another key. */
  async #readRekeyed(model: Model, effects: readonly Effect[]): Promise<Map<Effect, StoredRow>> {
    const key = identityOf(model);
    const moved = effects.filter((effect) => !effect.takesDefault && moves(effect, key));
    const items = model.columns.map(valueOf);
    const rows = new Map<Effect, StoredRow>();
    for (const batch of chunks(moved, ROWS_PER_READ)) {
      const keys = batch.map((effect) => cellsOf(applied(effect), key));
      const found = await this.#finder.lookUp(model, key, keys, undefined, items);
      found.forEach(
        (each, index) => each && rows.set(batch[index]!, toRow(model.columns, each.results)),
      );
    }
    return rows;
  }

  /** These rows with all their columns, in the same order. Undefined for one that is not there. */
  async #read(model: Model, rows: readonly StoredRow[]): Promise<(StoredRow | undefined)[]> {
    const byId = new Map<string, StoredRow>();
    for (const batch of chunks(rows, ROWS_PER_READ)) {
      const found = await this.#finder.findAgain(model, batch, { columns: model.columns });
      for (const { row } of found) byId.set(idOf(model, row), row);
    }
    return rows.map((row) => byId.get(idOf(model, row)));
  }
}

/** What has become of a row that is not where it was expected. */
function whenNotFound(effect: Effect, before: StoredRow): StoredRow | null {
  const { model, values, isDeleted, takesDefault } = effect;
  if (isDeleted) return null;
  // PostgreSQL moves a row that it updates, and one without a key cannot be followed.
  if (model.storage.rowId && !takesDefault) return applied({ row: before, values });
  throw lost(model);
}

function contentOf({ columns }: Model, row: StoredRow): string {
  return JSON.stringify(cellsOf(row, columns));
}

function lost({ name }: Model): Error {
  return new Error(
    `A row of ${name} cannot be found again for its hooks, so the write was undone. A trigger, a row-level policy or a foreign key's action has removed it, hidden it or changed its key.`,
  );
}
