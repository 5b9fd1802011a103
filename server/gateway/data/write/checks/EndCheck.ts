import { groupBy } from "../../../model/tree/values/tuples.ts";
import type { WriteHistory } from "../tables/WriteHistory.ts";
import { idOf, type StoredRow } from "../values/StoredRow.ts";
import type { RuleChecker } from "./RuleChecker.ts";
import type { WriteConditions } from "./WriteConditions.ts";

interface Written {
  conditions: WriteConditions;
  rows: readonly StoredRow[];
  /**
   * The length of the history when the rows were added. Later updates may have changed their keys.
   */
  position: number;
  hasPassed: boolean;
}

/** Checks each written row again once the whole mutation is done. */
export class EndCheck {
  readonly #ruleChecker: RuleChecker;
  readonly #history: WriteHistory;
  readonly #written: Written[] = [];

  constructor(ruleChecker: RuleChecker, history: WriteHistory) {
    this.#ruleChecker = ruleChecker;
    this.#history = history;
  }

  /**
   * Notes written rows for `run`.
   *
   * @param hasPassed Whether they have just passed, so that only a later write calls for a check.
   */
  add(conditions: WriteConditions, rows: readonly StoredRow[], hasPassed = false): void {
    if (conditions.isEmpty) return;
    this.#written.push({ conditions, rows, position: this.#history.entries.length, hasPassed });
  }

  /** Returns a function that forgets the rows that are added from now on. */
  savepoint(): () => void {
    const { length } = this.#written;
    return () => void (this.#written.length = length);
  }

  async run(): Promise<void> {
    const { entries } = this.#history;
    const due = this.#written.filter(
      ({ position, hasPassed }) => !hasPassed || position < entries.length,
    );
    // A delete may have cascaded to any row. Such a row has passed at its own step.
    const mayBeGone = entries.some(({ action }) => action === "delete");
    for (const group of groupBy(due, ({ conditions }) => conditions.key)) {
      const { conditions } = group[0]!;
      const rows = this.#currentRows(group);
      const checked = await this.#ruleChecker.findAgain(conditions.model, rows, {
        tests: conditions.tests,
      });
      const refusal = conditions.firstRefusal(checked, mayBeGone ? 0 : rows.length);
      if (refusal) throw refusal;
    }
  }

  /** The rows as they are now, after the later updates that changed their keys or row ids. */
  #currentRows(group: readonly Written[]): StoredRow[] {
    const { model } = group[0]!.conditions;
    const added = new Map(groupBy(group, (each) => each.position).map((g) => [g[0]!.position, g]));
    const current = new Map<string, StoredRow>();
    const { entries } = this.#history;
    for (let position = 0; position <= entries.length; position++) {
      for (const row of added.get(position)?.flatMap(({ rows }) => rows) ?? [])
        current.set(idOf(model, row), row);
      const entry = entries[position];
      if (entry?.action !== "update" || entry.model !== model) continue;
      const moved = entry.rows.filter((_, index) =>
        current.delete(idOf(model, entry.before[index]!)),
      );
      for (const row of moved) current.set(idOf(model, row), row);
    }
    return [...current.values()];
  }
}
