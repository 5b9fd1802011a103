import type { Column, Model, Relation } from "../../../model/datamodel/Datamodel.ts";
import { ALWAYS, type Filter, matching } from "../../../model/tree/Filter.ts";
import { type Item, valueOf } from "../../../model/tree/Query.ts";
import type { Cell } from "../../../model/tree/values/cells.ts";
import { chunks, unpack } from "../../../model/tree/values/tuples.ts";
import type { LockMode } from "../../sql/Dialect.ts";
import { compileLock, toStatement } from "../../sql/rowStatements.ts";
import type { Transaction } from "../../store/Transaction.ts";
import {
  addressesOf,
  among,
  canonicalKey,
  cellsOf,
  identityOf,
  idOf,
  knownColumns,
  type StoredRow,
  toRow,
  tupleToRow,
} from "../values/StoredRow.ts";
import { batches, readInBatches } from "./batches.ts";

/** A row that `RowFinder` has read. */
export interface FoundRow {
  row: StoredRow;
  /** The results of the options' `items`. */
  results: Cell[];
}

export interface FindOptions {
  /** Columns to read into each row, besides its `knownColumns`. */
  columns?: readonly Column[];
  items?: readonly Item[];
  lock?: boolean;
}

/** Reads and locks rows for a write. It applies no policy, and so sees every row. */
export class RowFinder {
  readonly #transaction: Transaction;
  /** The locks that the transaction holds, by the `idOf` of their rows. */
  readonly #held = new Map<string, LockMode>();

  constructor(transaction: Transaction) {
    this.#transaction = transaction;
  }

  /**
   * Returns the rows that match, in key order, which is also the order of their locks. On a
   * database where a locking read would also wait for rows that do not match, a second statement
   * takes the locks, so the rows may have changed since they were read.
   */
  async find(model: Model, where: Filter, search: FindOptions = {}): Promise<FoundRow[]> {
    const { items: extra = [], lock = false } = search;
    const { locksWhatItScans } = this.#transaction.dialect.writes;
    const columns = [...new Set([...knownColumns(model), ...(search.columns ?? [])])];
    const items = [...columns.map(valueOf), ...extra];
    const order = model.key.length > 0 ? model.key : identityOf(model);
    const orderBy = order.map((column) => ({ operand: valueOf(column), descending: false }));
    const tuples = await this.#transaction.run({
      model,
      where,
      output: { kind: "rows", items, orderBy, lock: lock && !locksWhatItScans },
    });
    const found = (tuples as Cell[]).map((tuple) => {
      const cells = unpack(tuple, items.length);
      return { row: toRow(columns, cells), results: cells.slice(columns.length) };
    });
    const rows = found.map(({ row }) => row);
    if (lock && locksWhatItScans) await this.#lock(model, rows, "update");
    else if (lock) this.noteLocked(model, rows);
    return found;
  }

  /** Evaluates items on no stored row. Their `assuming` must give every column that they read. */
  async evaluateWithoutRow(model: Model, items: readonly Item[]): Promise<Cell[]> {
    const output = { kind: "one", items } as const;
    const tuple = await this.#transaction.run({ model, where: ALWAYS, output, isBlank: true });
    return unpack(tuple, items.length);
  }

  /** Reads these rows again, and leaves out those that are gone. */
  findAgain(model: Model, rows: readonly StoredRow[], search?: FindOptions): Promise<FoundRow[]> {
    return readInBatches(model, rows, (batch) => this.find(model, among(model, batch), search));
  }

  /**
   * The row that each key leads to, if any, in the order of the keys.
   *
   * @param narrow Is given the filter on the keys, and returns the whole filter.
   */
  async lookUp(
    model: Model,
    columns: readonly Column[],
    keys: readonly Cell[][],
    narrow: (hasKey: Filter) => Filter = (hasKey) => hasKey,
    items: readonly Item[] = [],
  ): Promise<(FoundRow | undefined)[]> {
    const texts = keys.map((key) => canonicalKey(columns, key));
    const found = new Map<string, FoundRow>();
    const ask = async (asked: [textOf: string, key: Cell[]][]): Promise<void> => {
      const hasKey = matching(
        columns,
        asked.map(([, key]) => key),
      );
      const rows = await this.find(model, narrow(hasKey), { columns, items });
      if (rows.length === 0) return;
      if (asked.length === 1) return void found.set(asked[0]![0], rows[0]!);
      for (const each of rows) found.set(canonicalKey(columns, cellsOf(each.row, columns)), each);
      // A collation may match "Ann" to a row whose key is "ann", and only the database can tell.
      const left = asked.filter(([textOf]) => !found.has(textOf));
      const size = left.length < asked.length ? left.length : Math.ceil(left.length / 2);
      for (const part of left.length > 0 ? chunks(left, size) : []) await ask(part);
    };
    const distinct = new Map(texts.map((textOf, index) => [textOf, keys[index]!]));
    for (const batch of batches([...distinct], columns)) await ask(batch);
    return texts.map((textOf) => found.get(textOf));
  }

  /** For each parent, by its `idOf`, the rows of its relation that pass `where`. */
  async related(
    relation: Relation,
    parents: readonly StoredRow[],
    where: Filter,
  ): Promise<Map<string, StoredRow[]>> {
    const { model, target } = relation;
    const columns = knownColumns(target);
    const orderBy = target.key.map((column) => ({ operand: valueOf(column), descending: false }));
    const output = { kind: "rows", items: columns.map(valueOf), orderBy } as const;
    const item: Item = {
      kind: "relation",
      relation,
      query: { model: target, where, output },
    };
    const distinct = new Map(parents.map((row) => [idOf(model, row), row]));
    const found = await this.findAgain(model, [...distinct.values()], { items: [item] });
    return new Map(
      found.map(({ row, results: [tuples] }) => [
        idOf(model, row),
        (tuples as Cell[]).map(tupleToRow(columns)),
      ]),
    );
  }

  /** Locks these rows, if their table allows it. Returns whether that took any new lock. */
  async lock(model: Model, rows: readonly StoredRow[], mode: LockMode): Promise<boolean> {
    const canLock = model.storage.isLockable && identityOf(model).length > 0;
    return !!canLock && this.#lock(model, rows, mode);
  }

  /** Notes rows that the transaction has locked by writing them. */
  noteLocked(model: Model, rows: readonly StoredRow[], mode: LockMode = "update"): void {
    for (const row of rows) this.#held.set(idOf(model, row), mode);
  }

  /**
   * Forgets which locks are held, since a rollback to a savepoint releases those taken after it.
   */
  forgetLocks(): void {
    this.#held.clear();
  }

  async #lock(model: Model, rows: readonly StoredRow[], mode: LockMode): Promise<boolean> {
    const { dialect } = this.#transaction;
    const wanted = new Map<string, StoredRow>();
    for (const row of rows) {
      const id = idOf(model, row);
      const held = this.#held.get(id);
      if (held !== mode && held !== "update") wanted.set(id, row);
    }
    for (const batch of batches([...wanted.values()], identityOf(model))) {
      const statement = compileLock(model, addressesOf(model, batch), mode, dialect);
      await this.#transaction.query(toStatement(statement, dialect));
      this.noteLocked(model, batch, mode);
    }
    return wanted.size > 0;
  }
}
