import { type Model, nameOf } from "../../../model/datamodel/Datamodel.ts";
import type { Policies } from "../../../model/policy/Policies.ts";
import { and, type Filter, holds, not, reaches } from "../../../model/tree/Filter.ts";
import type { ColumnValue, Item } from "../../../model/tree/Query.ts";
import type { Cell } from "../../../model/tree/values/cells.ts";
import { groupBy } from "../../../model/tree/values/tuples.ts";
import { collision } from "../../database/refusals/Refusal.ts";
import type { Transaction } from "../../store/Transaction.ts";
import { readInBatches } from "../tables/batches.ts";
import type { FindOptions, RowFinder } from "../tables/RowFinder.ts";
import { among, cellsOf, type StoredRow } from "../values/StoredRow.ts";
import { compareLockOrder } from "./compareLockOrder.ts";
import { type Dependency, isExposedToPhantoms, readDependencies } from "./readDependencies.ts";
import { allTraversalsOf, traversalsOf } from "./Traversal.ts";

/** How many times a check is repeated because its dependencies changed, before it gives up. */
const MAX_ROUNDS = 8;

export interface CheckOptions extends Omit<FindOptions, "items"> {
  tests: readonly Filter[];
  /**
   * Tested after `tests`. It comes from the viewer, so no related row is locked for it: such a row
   * might be hidden.
   */
  onlyIf?: Filter | undefined;
  /** Values that the tests read in place of the stored ones. */
  assuming?: readonly ColumnValue[];
}

/** A row with the results of its tests, and the rows that those results depend on. */
export interface CheckedRow {
  row: StoredRow;
  /** One for each test, and then one for `onlyIf`. */
  results: Cell[];
  dependencies: Dependency[];
}

/**
 * Tests rows against rules. It locks the rows that a pass depends on, so that no other transaction
 * can invalidate the pass before this one ends.
 */
export class RuleChecker {
  readonly #finder: RowFinder;
  readonly #policies: Policies;
  readonly #transaction: Transaction;
  readonly #written = new Set<Model>();
  readonly #locksExclusively: boolean;

  /** @param locksExclusively For a retry after a deadlock, which shared locks would cause again. */
  constructor(
    finder: RowFinder,
    policies: Policies,
    transaction: Transaction,
    locksExclusively: boolean,
  ) {
    this.#locksExclusively = locksExclusively;
    this.#finder = finder;
    this.#policies = policies;
    this.#transaction = transaction;
  }

  /**
   * Notes the models whose stored rows the mutation may go on to change, so that those are locked
   * exclusively. Two writes that shared a lock on such a row would deadlock.
   */
  expectWrites(models: readonly Model[]): void {
    for (const model of models) this.#written.add(model);
  }

  /**
   * Returns the rows that match `where`, with their results. It locks the dependencies of those
   * that pass and tests again, until a round needs no new lock.
   */
  async find(
    model: Model,
    where: Filter,
    { tests: rules, onlyIf, assuming, ...search }: CheckOptions,
  ): Promise<CheckedRow[]> {
    this.#requireCurrentReads(model, rules);
    const tests = onlyIf ? [...rules, onlyIf] : rules;
    const reading = readDependencies(model, and(rules), this.#policies, (other) =>
      this.#mayWrite(other),
    );
    const items = [
      ...tests.map((filter): Item => ({ kind: "test", filter, assuming })),
      ...reading.items.map((item) => ({ ...item, assuming })),
    ];
    const read = async (scope: Filter, lock?: boolean): Promise<CheckedRow[]> =>
      (await this.#finder.find(model, scope, { ...search, items, lock })).map(
        ({ row, results }) => ({
          row,
          results: results.slice(0, tests.length),
          dependencies: reading.decode(row, results.slice(tests.length)),
        }),
      );

    const { locks, locksWhatItScans } = this.#transaction.dialect.writes;
    const follows = reaches(and([where, ...tests]), () => true);
    // To keep to the lock order, rows that can be found again are locked later, together with their
    // dependencies.
    const locksLater = follows && model.storage.isLockable && !model.storage.rowId;
    let checked = await read(where, search.lock && !locksLater);
    // A statement that waited for a lock saw related rows as they were before the wait.
    let isStale = search.lock && !locksLater && locks && (locksWhatItScans || follows);
    for (let round = 0; checked.length > 0; round++) {
      const passed = checked.filter(({ results }) => results.every(Boolean));
      const toLock = passed.flatMap(({ dependencies: [own, ...others] }) => [
        { ...own!, isExclusive: own!.isExclusive || !!search.lock },
        ...others,
      ]);
      if (!(await this.#lock(toLock)) && !isStale) break;
      if (round === MAX_ROUNDS) throw collision();
      isStale = false;
      const rows = checked.map(({ row }) => row);
      checked = await readInBatches(model, rows, (batch) =>
        read(and([among(model, batch), where])),
      );
    }
    return checked;
  }

  /** Like `find`, for rows that are already known. One that is gone is left out. */
  findAgain(
    model: Model,
    rows: readonly StoredRow[],
    options: CheckOptions,
  ): Promise<CheckedRow[]> {
    return readInBatches(model, rows, (batch) => this.find(model, among(model, batch), options));
  }

  /**
   * Takes, before rows are inserted, the exclusive locks that their rule will need on their parents
   * and beyond. After the insert, the foreign key holds a shared lock on the parent, and two writes
   * that both tried to upgrade it would deadlock.
   */
  async lockParents(rule: Filter, rows: readonly StoredRow[]): Promise<void> {
    for (const { relation, where, isPositive } of traversalsOf(rule)) {
      const { target, near, far, holdsForeignKey } = relation;
      const isNeeded =
        this.#mayWrite(target) || allTraversalsOf(where, isPositive).some(isExposedToPhantoms);
      if (!holdsForeignKey || !isNeeded || !target.storage.isLockable) continue;
      const keys = rows.map((row) => cellsOf(row, near)).filter((key) => !key.includes(null));
      const parents = (await this.#finder.lookUp(target, far, keys)).flatMap(
        (each) => each?.row ?? [],
      );
      await this.findAgain(target, parents, { tests: [isPositive ? where : not(holds(where))] });
    }
  }

  /**
   * Refuses a rule that a snapshot could wrongly pass. Locking a row that has changed since the
   * snapshot fails, but a new row or a removed link changes no row that the check locks. Nor does
   * Serializable help, since it watches only the other transactions at that level.
   */
  #requireCurrentReads(model: Model, rules: readonly Filter[]): void {
    const { isolation } = this.#transaction;
    if (!isolation?.readsSnapshot) return;
    const unsafe = allTraversalsOf(and(rules)).find(
      (traversal) => isExposedToPhantoms(traversal) || traversal.relation.joinTable,
    );
    if (!unsafe) return;
    throw new Error(
      `A rule of ${model.name} cannot be checked at the isolation level ${isolation.level}, which would miss what others have since done to ${nameOf(unsafe.relation)}. Use ReadCommitted, where the rule locks what it rests on.`,
    );
  }

  #mayWrite(model: Model): boolean {
    return this.#locksExclusively || this.#written.has(model);
  }

  /** Locks the rows in the lock order. Returns whether that took any new lock. */
  async #lock(dependencies: readonly Dependency[]): Promise<boolean> {
    let isAnyNew = false;
    const groups = groupBy(dependencies, ({ model }) => model);
    for (const group of groups.sort(([a], [b]) => compareLockOrder(a!.model, b!.model))) {
      const { model } = group[0]!;
      const mode = group.some(({ isExclusive }) => isExclusive) ? "update" : "share";
      const rows = group.map(({ row }) => row);
      if (await this.#finder.lock(model, rows, mode)) isAnyNew = true;
    }
    return isAnyNew;
  }
}
