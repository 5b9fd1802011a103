import type { Model } from "../../../model/datamodel/Datamodel.ts";
import type { Policies } from "../../../model/policy/Policies.ts";
import type { Cell } from "../../../model/tree/cells.ts";
import { and, type Filter, holds, not, reaches } from "../../../model/tree/Filter.ts";
import type { ColumnValue, Item } from "../../../model/tree/Query.ts";
import { groupBy } from "../../../model/tree/tuples.ts";
import { collision } from "../../database/refusals/Refusal.ts";
import type { Writes } from "../../sql/Dialect.ts";
import { readInBatches } from "../tables/batches.ts";
import type { FindOptions, RowFinder } from "../tables/RowFinder.ts";
import { among, cellsOf, type StoredRow } from "../values/StoredRow.ts";
import { compareLockOrder } from "./compareLockOrder.ts";
import { type Dependency, isExposedToPhantoms, readDependencies } from "./readDependencies.ts";
import { allTraversalsOf, traversalsOf } from "./Traversal.ts";

/** How often the rows that a verdict rests on may change under it before it gives up. */
const MAX_ROUNDS = 8;

export interface CheckOptions extends Omit<FindOptions, "items"> {
  tests: readonly Filter[];
  /** Tested after them. It is the viewer's own, so no row is locked for it: that might be hidden. */
  onlyIf?: Filter | undefined;
  assuming?: readonly ColumnValue[];
}

export interface CheckedRow {
  row: StoredRow;
  /** Those of the tests. */
  results: Cell[];
  dependencies: Dependency[];
}

/** Tests rows against rules, so that no other transaction can overturn a pass before this one ends. */
export class RuleChecker {
  readonly #finder: RowFinder;
  readonly #policies: Policies;
  readonly #writes: Writes;
  readonly #written = new Set<Model>();
  readonly #locksExclusively: boolean;

  /** @param sharesNothing For a write that has lost a deadlock, which shared locks would bring again. */
  constructor(finder: RowFinder, policies: Policies, writes: Writes, locksExclusively: boolean) {
    this.#locksExclusively = locksExclusively;
    this.#finder = finder;
    this.#policies = policies;
    this.#writes = writes;
  }

  /**
   * Notes the models whose stored rows the mutation may go on to change. Two writes that shared a
   * lock on such a row would each wait for the other.
   */
  expectWrites(models: readonly Model[]): void {
    for (const model of models) this.#written.add(model);
  }

  /** Locks what each pass rests on and tests again, until a test has needed no new lock. */
  async find(
    model: Model,
    where: Filter,
    { tests: rules, onlyIf, assuming, ...search }: CheckOptions,
  ): Promise<CheckedRow[]> {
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

    const { locks, locksWhatItScans } = this.#writes;
    const follows = reaches(and([where, ...tests]), () => true);
    // To keep to one order, the rows are locked among their witnesses, if they can be found again.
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

  /** The same for rows that are known. One that has gone gets no verdict. */
  findAgain(
    model: Model,
    rows: readonly StoredRow[],
    options: CheckOptions,
  ): Promise<CheckedRow[]> {
    return readInBatches(model, rows, (batch) => this.find(model, among(model, batch), options));
  }

  /**
   * Before rows are inserted, takes the exclusive locks that their rule will need beyond their
   * parents. Afterwards, each such write would hold a share of its parent by the foreign key, and
   * two of them would deadlock.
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

  #mayWrite(model: Model): boolean {
    return this.#locksExclusively || this.#written.has(model);
  }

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
