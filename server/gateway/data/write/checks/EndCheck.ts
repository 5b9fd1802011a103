import { groupBy } from "../../../model/tree/tuples.ts";
import { idOf, type StoredRow } from "../StoredRow.ts";
import type { Log } from "../tables/Log.ts";
import type { Judge } from "./Judge.ts";
import type { Permit } from "./Permit.ts";

interface Written {
  permit: Permit;
  rows: readonly StoredRow[];
  /** The length of the log when the rows were as given. */
  position: number;
  hasPassed: boolean;
}

/** Checks each written row again once the whole mutation is done. */
export class EndCheck {
  readonly #judge: Judge;
  readonly #log: Log;
  readonly #written: Written[] = [];

  constructor(judge: Judge, log: Log) {
    this.#judge = judge;
    this.#log = log;
  }

  /** @param hasPassed Whether the rows have just passed as the tables stand. */
  add(permit: Permit, rows: readonly StoredRow[], hasPassed = false): void {
    if (permit.isFree) return;
    this.#written.push({ permit, rows, position: this.#log.entries.length, hasPassed });
  }

  /** Returns a function that forgets the rows that are added from now on. */
  mark(): () => void {
    const { length } = this.#written;
    return () => void (this.#written.length = length);
  }

  async run(): Promise<void> {
    const { entries } = this.#log;
    const due = this.#written.filter(
      ({ position, hasPassed }) => !hasPassed || position < entries.length,
    );
    // A delete may have taken any row with it. That row has passed at its own step.
    const mayBeGone = entries.some(({ action }) => action === "delete");
    for (const group of groupBy(due, ({ permit }) => permit.key)) {
      const { permit } = group[0]!;
      const rows = this.#trace(group);
      const verdicts = await this.#judge.revisit(permit.model, rows, { tests: permit.tests });
      const refusal = permit.firstRefusal(verdicts, mayBeGone ? 0 : rows.length);
      if (refusal) throw refusal;
    }
  }

  /** Follows each row through the later updates that gave it another key or place. */
  #trace(group: readonly Written[]): StoredRow[] {
    const { model } = group[0]!.permit;
    const added = new Map(groupBy(group, (each) => each.position).map((g) => [g[0]!.position, g]));
    const current = new Map<string, StoredRow>();
    const { entries } = this.#log;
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
