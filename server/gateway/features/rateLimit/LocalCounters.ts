import { LRUCache } from "lru-cache";
import { type Charge, fits, type ChargeResult, type Window } from "./Charge.ts";

/** About 25 MB. Beyond it, the least recently used window is evicted. */
const MAX_WINDOWS = 100_000;

/** The rate limit counters of this process. */
export class LocalCounters {
  readonly #windows = new LRUCache<string, Window>({ max: MAX_WINDOWS });

  windowOf({ key, budget }: Charge): Window {
    const now = performance.now();
    const window = this.#windows.get(key);
    return window && window.endsAt > now
      ? window
      : { used: 0, endsAt: now + budget.windowSeconds * 1000 };
  }

  take(charges: readonly Charge[]): ChargeResult {
    const before = charges.map((charge) => this.windowOf(charge));
    if (!charges.every((charge, index) => fits(charge, before[index]!)))
      return { isTaken: false, windows: before };
    const windows = before.map(({ used, endsAt }, index) => ({
      used: used + charges[index]!.amount,
      endsAt,
    }));
    this.record(charges, windows);
    return { isTaken: true, windows };
  }

  record(charges: readonly Charge[], windows: readonly Window[]): void {
    charges.forEach(({ key }, index) => this.#windows.set(key, windows[index]));
  }
}
