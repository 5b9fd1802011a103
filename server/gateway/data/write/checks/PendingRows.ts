import type { Model } from "../../../model/datamodel/Datamodel.ts";
import { type Filter, reaches } from "../../../model/tree/Filter.ts";
import { groupBy } from "../../../model/tree/values/tuples.ts";
import { OrderMattersError } from "../tables/SetRunner.ts";
import type { NestedTask } from "../values/NestedTask.ts";
import { idOf, type StoredRow } from "../values/StoredRow.ts";
import type { EndCheck } from "./EndCheck.ts";
import {
  acrossRelations,
  createIgnorePending,
  filtersFor,
  type IgnorePending,
} from "./IgnorePending.ts";
import type { RuleChecker } from "./RuleChecker.ts";
import type { WriteConditions } from "./WriteConditions.ts";

/**
 * The most steps that may wait. Each is retried by itself, so a long list that is refused must fail
 * before all of it waits.
 */
const MAX_WAITING = 8;

/** A row that has been inserted, and has not yet passed its create rule. */
export interface PendingRow {
  model: Model;
  row: StoredRow;
  conditions: WriteConditions;
  /** A new row shares its step with the new rows nested under it. Steps are numbered in order. */
  step: number;
}

/**
 * The rows that a mutation has inserted, and that have not yet passed their rules. A rule can be
 * checked only once its row is in the table, so until then every other check ignores that row.
 */
export class PendingRows {
  readonly #ruleChecker: RuleChecker;
  readonly #endCheck: EndCheck;
  readonly #runNested: (tasks: readonly NestedTask[]) => Promise<void>;
  #rows: readonly PendingRow[] = [];
  /** Nested writes to existing rows, which wait until their new parent has passed. */
  #postponed: readonly NestedTask[] = [];
  #stepCount = 0;
  /** The steps from this one on are open: their rows are being inserted. */
  #firstOpen = Infinity;

  constructor(
    ruleChecker: RuleChecker,
    endCheck: EndCheck,
    runNested: (tasks: readonly NestedTask[]) => Promise<void>,
  ) {
    this.#ruleChecker = ruleChecker;
    this.#endCheck = endCheck;
    this.#runNested = runNested;
  }

  /**
   * Runs `insert` as `count` steps, and checks their rows. A single step that is refused waits for
   * `finish`, since a later step may supply what its rule needs. Several steps must all pass, in
   * their order.
   */
  async steps<T>(count: number, insert: (first: number) => Promise<T>): Promise<T> {
    const first = (this.#firstOpen = this.#stepCount);
    this.#stepCount += count;
    const result = await insert(first).finally(() => (this.#firstOpen = Infinity));
    const rows = this.#rows.filter(({ step }) => step >= first);
    if (count === 1) await this.#tryToAllow(rows);
    else if ((await this.#check(rows, false)).size > 0) throw new OrderMattersError();
    else await this.#allow(rows);
    if (new Set(this.#rows.map(({ step }) => step)).size > MAX_WAITING) await this.finish();
    return result;
  }

  add(rows: readonly PendingRow[]): void {
    this.#rows = this.#rows.concat(rows);
  }

  /** Holds nested writes back until their parents have passed. */
  postpone(tasks: readonly NestedTask[]): void {
    this.#postponed = this.#postponed.concat(tasks.map((task) => ({ ...task, step: undefined })));
  }

  /**
   * Retries the waiting steps for as long as any row passes, and throws the refusal of one that is
   * left.
   */
  async finish(): Promise<void> {
    while (this.#rows.length > 0) {
      const waiting = this.#rows;
      let refusal: Error | undefined;
      for (const step of new Set(waiting.map(({ step }) => step))) {
        const refused = await this.#tryToAllow(this.#rows.filter((row) => row.step === step));
        refusal ??= refused;
      }
      if (this.#rows === waiting) throw refusal!;
    }
  }

  /** The rewrite that ignores pending rows, except that those of the open steps see one another. */
  get ignorePending(): IgnorePending {
    return createIgnorePending(this.#open, this.#rows, this.#stepCount - this.#firstOpen <= 1);
  }

  /** The rows of a model that the open steps have inserted so far. */
  ofOpenSteps(model: Model): Filter {
    return filtersFor(this.#open)(model);
  }

  /** Returns a function that gives the step of a pending row, and undefined for any other row. */
  stepFinder(): (model: Model, row: StoredRow) => number | undefined {
    let steps: Map<string, number> | undefined;
    const rows = this.#rows;
    return (model, row) => {
      steps ??= new Map(rows.map((each) => [idOf(each.model, each.row), each.step]));
      return steps.get(idOf(model, row));
    };
  }

  /** Returns a function that restores the pending rows and postponed writes as they are now. */
  savepoint(): () => void {
    const state = [this.#rows, this.#postponed] as const;
    return () => ([this.#rows, this.#postponed] = state);
  }

  get #open(): PendingRow[] {
    return this.#rows.filter(({ step }) => step >= this.#firstOpen);
  }

  /**
   * Allows those of a step's rows that pass without the others. Returns a refusal if any must wait.
   */
  async #tryToAllow(step: readonly PendingRow[]): Promise<Error | undefined> {
    let rows = step;
    let first: Error | undefined;
    for (;;) {
      const refused = await this.#check(rows, true);
      if (refused.size === 0) break;
      first ??= [...refused.values()][0];
      rows = rows.filter((row) => !refused.has(row));
    }
    if (rows.length > 0) await this.#allow(rows);
    return first;
  }

  /** Takes rows that have passed off the list, and runs the writes that waited for them. */
  async #allow(rows: readonly PendingRow[]): Promise<void> {
    const models = new Set(this.#rows.map(({ model }) => model));
    for (const group of byConditions(rows)) {
      const { conditions } = group[0]!;
      const sawAll = !reaches(conditions.all, (model) => models.has(model));
      this.#endCheck.add(
        conditions,
        group.map(({ row }) => row),
        sawAll,
      );
    }
    const allowed = new Set(rows);
    this.#rows = this.#rows.filter((row) => !allowed.has(row));

    const stepOf = this.stepFinder();
    const isDue = ({ write, parent }: NestedTask): boolean =>
      stepOf(write.relation.model, parent) === undefined;
    const due = this.#postponed.filter(isDue);
    this.#postponed = this.#postponed.filter((task) => !isDue(task));
    await this.#runNested(due);
  }

  /**
   * Checks these rows together, and returns those that are refused. Rows with the same conditions
   * pass or fail as one.
   */
  async #check(rows: readonly PendingRow[], isOneStep: boolean): Promise<Map<PendingRow, Error>> {
    const ignorePending = createIgnorePending(rows, this.#rows, isOneStep);
    const stepOf = this.stepFinder();
    const refused = new Map<PendingRow, Error>();
    for (const group of byConditions(rows)) {
      const { conditions, model } = group[0]!;
      const checked = await this.#ruleChecker.findAgain(
        model,
        group.map(({ row }) => row),
        { tests: conditions.tests.map((test) => acrossRelations(test, ignorePending)) },
      );
      const refusal = conditions.firstRefusal(checked, group.length);
      if (refusal) for (const row of group) refused.set(row, refusal);

      for (const { row, dependencies } of isOneStep ? [] : checked) {
        const others = dependencies
          .filter(({ isPositive }) => isPositive)
          .map((other) => stepOf(other.model, other.row) ?? -1);
        if (others.some((step) => step > stepOf(model, row)!)) throw new OrderMattersError();
      }
    }
    return refused;
  }
}

/** Groups rows by their conditions, and leaves out those that have none. */
function byConditions(rows: readonly PendingRow[]): PendingRow[][] {
  return groupBy(
    rows.filter(({ conditions }) => !conditions.isEmpty),
    ({ conditions }) => conditions.key,
  );
}
