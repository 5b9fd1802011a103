import type { Model } from "../../../model/datamodel/Datamodel.ts";
import type { Policies } from "../../../model/policy/Policies.ts";
import type { Cell } from "../../../model/tree/cells.ts";
import { and, type Filter, holds, not, reaches } from "../../../model/tree/Filter.ts";
import type { ColumnValue, Item } from "../../../model/tree/Query.ts";
import { groupBy } from "../../../model/tree/tuples.ts";
import { collision } from "../../database/refusals/Refusal.ts";
import type { Writes } from "../../sql/Dialect.ts";
import { among, cellsOf, identityOf, type StoredRow } from "../StoredRow.ts";
import { batches, type Rows, type Search } from "../tables/Rows.ts";
import { allHopsOf, hopsOf } from "./hops.ts";
import { inLockOrder } from "./lockOrder.ts";
import { isOpenEnded, readWitnesses, type Witness } from "./witnesses.ts";

/** How often the rows that a verdict rests on may change under it before it gives up. */
const MAX_ROUNDS = 8;

export interface Case extends Omit<Search, "items"> {
  tests: readonly Filter[];
  /** Tested after them. It is the viewer's own, so no row is locked for it: that might be hidden. */
  onlyIf?: Filter | undefined;
  assuming?: readonly ColumnValue[];
}

export interface Verdict {
  row: StoredRow;
  /** Those of the tests. */
  results: Cell[];
  witnesses: Witness[];
}

/** Tests rows against rules, so that no other transaction can overturn a pass before this one ends. */
export class Judge {
  readonly #rows: Rows;
  readonly #policies: Policies;
  readonly #writes: Writes;
  readonly #written = new Set<Model>();
  readonly #sharesNothing: boolean;

  /** @param sharesNothing For a write that has lost a deadlock, which shared locks would bring again. */
  constructor(rows: Rows, policies: Policies, writes: Writes, sharesNothing: boolean) {
    this.#sharesNothing = sharesNothing;
    this.#rows = rows;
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
    { tests: rules, onlyIf, assuming, ...search }: Case,
  ): Promise<Verdict[]> {
    const tests = onlyIf ? [...rules, onlyIf] : rules;
    const reading = readWitnesses(model, and(rules), this.#policies, (other) =>
      this.#mayWrite(other),
    );
    const items = [
      ...tests.map((filter): Item => ({ kind: "test", filter, assuming })),
      ...reading.items.map((item) => ({ ...item, assuming })),
    ];
    const read = async (scope: Filter, lock?: boolean): Promise<Verdict[]> =>
      (await this.#rows.find(model, scope, { ...search, items, lock })).map(({ row, results }) => ({
        row,
        results: results.slice(0, tests.length),
        witnesses: reading.decode(row, results.slice(tests.length)),
      }));

    const { locks, locksWhatItScans } = this.#writes;
    const follows = reaches(and([where, ...tests]), () => true);
    // To keep to one order, the rows are locked among their witnesses, if they can be found again.
    const locksLater = follows && model.storage.isLockable && !model.storage.rowId;
    let verdicts = await read(where, search.lock && !locksLater);
    // A statement that waited for a lock saw related rows as they were before the wait.
    let isStale = search.lock && !locksLater && locks && (locksWhatItScans || follows);
    for (let round = 0; verdicts.length > 0; round++) {
      const passed = verdicts.filter(({ results }) => results.every(Boolean));
      const wanted = passed.flatMap(({ witnesses: [own, ...others] }) => [
        { ...own!, isExclusive: own!.isExclusive || !!search.lock },
        ...others,
      ]);
      if (!(await this.#lock(wanted)) && !isStale) break;
      if (round === MAX_ROUNDS) throw collision();
      isStale = false;
      const rows = verdicts.map(({ row }) => row);
      verdicts = [];
      for (const batch of batches(rows, identityOf(model)))
        verdicts = verdicts.concat(await read(and([among(model, batch), where])));
    }
    return verdicts;
  }

  /** The same for rows that are known. One that has gone gets no verdict. */
  async revisit(model: Model, rows: readonly StoredRow[], tried: Case): Promise<Verdict[]> {
    let verdicts: Verdict[] = [];
    for (const batch of batches(rows, identityOf(model)))
      verdicts = verdicts.concat(await this.find(model, among(model, batch), tried));
    return verdicts;
  }

  /**
   * Before rows are inserted, takes the exclusive locks that their rule will need beyond their
   * parents. Afterwards, each such write would hold a share of its parent by the foreign key, and
   * two of them would deadlock.
   */
  async lockParents(rule: Filter, rows: readonly StoredRow[]): Promise<void> {
    for (const { relation, where, isPositive } of hopsOf(rule)) {
      const { target, near, far, holdsForeignKey } = relation;
      const isNeeded = this.#mayWrite(target) || allHopsOf(where, isPositive).some(isOpenEnded);
      if (!holdsForeignKey || !isNeeded || !target.storage.isLockable) continue;
      const keys = rows.map((row) => cellsOf(row, near)).filter((key) => !key.includes(null));
      const parents = (await this.#rows.lookUp(target, far, keys)).flatMap(
        (each) => each?.row ?? [],
      );
      await this.revisit(target, parents, { tests: [isPositive ? where : not(holds(where))] });
    }
  }

  #mayWrite(model: Model): boolean {
    return this.#sharesNothing || this.#written.has(model);
  }

  async #lock(witnesses: readonly Witness[]): Promise<boolean> {
    let isAnyNew = false;
    const groups = groupBy(witnesses, ({ model }) => model);
    for (const group of groups.sort(([a], [b]) => inLockOrder(a!.model, b!.model))) {
      const { model } = group[0]!;
      const mode = group.some(({ isExclusive }) => isExclusive) ? "update" : "share";
      const rows = group.map(({ row }) => row);
      if (await this.#rows.lock(model, rows, mode)) isAnyNew = true;
    }
    return isAnyNew;
  }
}
