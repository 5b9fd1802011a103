import { sql } from "kysely";
import { GatewayError } from "../../../errors/GatewayError.ts";
import type { InputPath } from "../../../errors/invalidInput.ts";
import type { Column, Model, Relation } from "../../../model/datamodel/Datamodel.ts";
import { matching } from "../../../model/tree/Filter.ts";
import { groupBy } from "../../../model/tree/values/tuples.ts";
import { type Attempt, duplicate, skipped } from "../../database/refusals/Refusal.ts";
import { insertStatements } from "../../sql/insertStatements.ts";
import {
  compileDelete,
  compileReturning,
  compileUpdate,
  toStatement,
  writtenSource,
} from "../../sql/rowStatements.ts";
import type { Transaction } from "../../store/Transaction.ts";
import {
  addressesOf,
  among,
  cellsOf,
  identityOf,
  idOf,
  keyColumnsOf,
  knownColumns,
  type StoredRow,
  tupleToRow,
} from "../values/StoredRow.ts";
import {
  applied,
  batchUpdates,
  type RowUpdate,
  toColumnValues,
  type Values,
} from "../values/Values.ts";
import { batches } from "./batches.ts";
import type { ChangeCapture } from "./ChangeCapture.ts";
import { insertRows } from "./insertRows.ts";
import { joinModelOf } from "./joinModelOf.ts";
import { runDeleteActions, runUpdateActions } from "./referentialActions.ts";
import type { RowFinder } from "./RowFinder.ts";
import type { WriteHistory } from "./WriteHistory.ts";

/** The rows at the two ends of a relation. */
export type Pair = readonly [near: StoredRow, far: StoredRow];

/**
 * Inserts, updates, deletes and links a set of one table's rows, and records that in the history.
 * It checks no policy, and knows nothing of nested writes.
 */
export class TableWriter {
  readonly finder: RowFinder;
  readonly #transaction: Transaction;
  readonly #history: WriteHistory;
  readonly #capture: ChangeCapture;

  constructor(
    transaction: Transaction,
    finder: RowFinder,
    history: WriteHistory,
    capture: ChangeCapture,
  ) {
    this.finder = finder;
    this.#transaction = transaction;
    this.#history = history;
    this.#capture = capture;
  }

  /**
   * Inserts rows, and returns them in the same order.
   *
   * @param path The place in the input that a single row's values came from.
   */
  async insert(model: Model, values: readonly Values[], path?: InputPath): Promise<StoredRow[]> {
    if (values.length === 0) return [];
    this.#history.willWrite(model);
    const rows = await insertRows(this.#transaction, this.finder, model, values, path);
    this.finder.noteLocked(model, rows);
    this.#history.add({ action: "create", model, rows });
    await this.#capture.inserted(model, rows);
    await this.#checkUnique(model, rows, model.columns);
    return rows;
  }

  /** Updates rows that are locked, and returns them as they then are, in the same order. */
  async update(
    model: Model,
    updates: readonly RowUpdate[],
    path?: InputPath,
  ): Promise<StoredRow[]> {
    const results = new Map<RowUpdate, StoredRow>();
    // MySQL sets columns one by one, so a `CASE` on the key must not come after the key's own.
    const key = identityOf(model);
    const newKeyOf = ({ values }: RowUpdate): string => JSON.stringify(cellsOf(values, key));
    const writing = updates.filter(({ values }) => values.size > 0);
    for (const batch of batchUpdates(writing, newKeyOf)) {
      const columns = [...batch[0]!.values.keys()];
      const after = await this.#update(model, batch, { model, action: "update", columns, path });
      batch.forEach((update, index) => results.set(update, after[index]!));
    }
    return updates.map((update) => results.get(update) ?? update.row);
  }

  /** @param deleting The rows, by `idOf`, whose cascades are already under way. */
  async delete(model: Model, rows: readonly StoredRow[], deleting?: Set<string>): Promise<void> {
    if (rows.length === 0) return;
    this.#history.willWrite(model);
    await runDeleteActions(this, model, rows, deleting);
    // Rows that refer to one another must be deleted in one statement. A key of one column allows
    // that, however many they are.
    const key = identityOf(model);
    for (const batch of key.length === 1 ? [rows] : batches(rows, key))
      await this.#capture.deleting(model, batch, () => this.#sendDelete(model, batch));
    this.#history.add({ action: "delete", model, rows });
  }

  /** Adds rows to an implicit many-to-many relation's table, or removes them. */
  async link(relation: Relation, pairs: readonly Pair[], isLinked: boolean): Promise<void> {
    if (pairs.length === 0) return;
    const transaction = this.#transaction;
    const { dialect } = transaction;
    const join = joinModelOf(relation);
    const attempt: Attempt = { model: relation.model, action: "link" };
    const rows = pairs.map(
      ([near, far]): Values =>
        new Map([
          [join.columns[0]!, near.get(relation.near[0]!)!],
          [join.columns[1]!, far.get(relation.far[0]!)!],
        ]),
    );
    const statements = isLinked
      ? Array.from(insertStatements(join, rows, [], dialect), ({ statement }) => statement)
      : batches(rows, join.key).map((batch) =>
          toStatement(compileDelete(join, addressesOf(join, batch), dialect), dialect),
        );
    this.#history.willWrite(join);
    let count = 0;
    for (const statement of statements) count += await transaction.execute(statement, attempt);
    if (count < pairs.length) {
      // Another write may have removed the same link from its other end.
      const left = isLinked ? rows : await this.finder.findAgain(join, rows);
      if (left.length > 0) throw skipped(attempt);
    }
    this.#history.add({ action: "link", relation, isLinked, count });
  }

  async #update(
    model: Model,
    updates: readonly RowUpdate[],
    attempt: Attempt & { columns: Column[] },
  ): Promise<StoredRow[]> {
    this.#history.willWrite(model);
    const finishActions = await runUpdateActions(this, model, updates, attempt);
    const after = await this.#capture.updating(model, updates, () =>
      this.#sendUpdate(model, updates, attempt),
    );
    const before = updates.map(({ row }) => row);
    this.finder.noteLocked(model, after);
    this.#history.add({ action: "update", model, before, rows: after, columns: attempt.columns });
    await finishActions();
    await this.#checkUnique(model, after, attempt.columns);
    return after;
  }

  async #sendUpdate(
    model: Model,
    updates: readonly RowUpdate[],
    attempt: Attempt & { columns: Column[] },
  ): Promise<StoredRow[]> {
    const transaction = this.#transaction;
    const { dialect } = transaction;
    const key = identityOf(model);
    const before = updates.map(({ row }) => row);
    const set = toColumnValues(model, updates).sort(
      (a, b) => Number(key.includes(a.column)) - Number(key.includes(b.column)),
    );
    const statement = compileUpdate(writtenSource(dialect, model), among(model, before), set);
    const requireAll = (count: number): void => {
      if (count !== updates.length)
        throw count < updates.length ? skipped(attempt) : ambiguous(model);
    };

    let after = updates.map(applied);
    // A trigger may have set any column, and on PostgreSQL the row has moved.
    if (dialect.writes.hasReturning) {
      const columns = knownColumns(model);
      const returning = sql`${statement}${compileReturning(columns, dialect)}`;
      const tuples = await transaction.query(toStatement(returning, dialect), attempt);
      requireAll(tuples.length);
      after = align(model, after, tuples.map(tupleToRow(columns)));
    } else {
      requireAll(await transaction.execute(toStatement(statement, dialect), attempt));
      if (key.some((column) => attempt.columns.includes(column))) {
        const keys = after.map((row) => cellsOf(row, key));
        const found = await this.finder.lookUp(model, key, keys);
        after = after.map((row, index) => found[index]?.row ?? row);
      }
    }
    return after;
  }

  async #sendDelete(model: Model, rows: readonly StoredRow[]): Promise<void> {
    const transaction = this.#transaction;
    const { dialect } = transaction;
    const attempt: Attempt = { model, action: "delete" };
    const before = model.storage.deleteMarks && new Set(await this.#contents(model, rows));
    const statement = compileDelete(model, addressesOf(model, rows), dialect);
    const count = await transaction.execute(toStatement(statement, dialect), attempt);
    if (count > rows.length) throw ambiguous(model);
    if (count === rows.length) return;
    // A cascade may have deleted some already, or a trigger may have soft-deleted them.
    const left = await this.#contents(model, rows);
    if (left.some((content) => !before || before.has(content))) throw skipped(attempt);
  }

  /**
   * A text for each of these rows that still exists. It changes when a trigger soft-deletes the
   * row.
   */
  async #contents(model: Model, rows: readonly StoredRow[]): Promise<string[]> {
    const found = await this.finder.findAgain(model, rows, { columns: model.storage.deleteMarks });
    return found.map(({ row }) => JSON.stringify([...row.values()]));
  }

  /**
   * Enforces the unique keys that include a `DateTime`. SQLite takes one instant in two formats for
   * two different values.
   */
  async #checkUnique(
    model: Model,
    rows: readonly StoredRow[],
    written: readonly Column[],
  ): Promise<void> {
    if (!this.#transaction.dialect.writes.spellsInstantsFreely) return;
    for (const { columns } of model.uniqueKeys) {
      const isAtRisk =
        columns.some(({ scalar }) => scalar === "DateTime") &&
        columns.some((column) => written.includes(column));
      const keys = rows.map((row) => cellsOf(row, columns)).filter((key) => !key.includes(null));
      for (const batch of isAtRisk ? batches(keys, columns) : []) {
        const same = await this.finder.find(model, matching(columns, batch));
        if (same.length > batch.length) throw duplicate({ model, action: "create" }, columns);
      }
    }
  }
}

/**
 * Puts returned rows in the order of the expected ones. Rows that agree in all their key columns
 * are alike to a write, so it does not matter which is taken for which.
 */
function align(
  model: Model,
  expected: readonly StoredRow[],
  returned: readonly StoredRow[],
): StoredRow[] {
  const left = new Set(returned);
  const aligned: (StoredRow | undefined)[] = [];
  const keyColumns = keyColumnsOf(model);
  const byId = (row: StoredRow): string => idOf(model, row);
  const byKeyColumns = (row: StoredRow): string => JSON.stringify(cellsOf(row, keyColumns));
  for (const keyOf of [byId, byKeyColumns, () => ""]) {
    const groups = new Map(groupBy([...left], keyOf).map((rows) => [keyOf(rows[0]!), rows]));
    expected.forEach((row, index) => {
      aligned[index] ??= groups.get(keyOf(row))?.pop();
      left.delete(aligned[index]!);
    });
  }
  return aligned as StoredRow[];
}

/** The error for a key that matches more than one row. */
export function ambiguous({ name, key }: Model): GatewayError {
  const fields = key.map((column) => column.name);
  const message = `More than one ${name} has this ${fields.join(" and ")}, so none was written.`;
  return new GatewayError("CONFLICT", message);
}
