/** The unit of time here. Ticks stop while the process is busy, so no client is blamed for that. */
const TICK_MS = 500;
/** How many ticks a client may stall for: 3 s while others need its memory, else a minute. */
const STALLED = { wanted: 6, unwanted: 120 };
/** The ticks after which a client's pace is judged. */
const SETTLED = 8;
/** A client is too slow if transferring all that it holds would take over two minutes. */
const TRICKLING = 240;
/** The fewest bytes that count as progress. */
const PROGRESS_BYTES = 16_000;

/** How badly other requests need memory. */
export type Pressure = "none" | "waiting" | "starving";

/** A body on its way in or out, which holds memory for as long as its client takes. */
export interface Transfer {
  /** The memory that aborting it would free. */
  countedBytes(): number;
  /** Aborts it, because its client is too slow. */
  cut(): void;
}

interface Progress {
  bytes: number;
  /** What `bytes` was when it last counted as moving. */
  mark: number;
  idle: number;
  age: number;
}

/**
 * Aborts the request and response bodies whose clients have stalled, or are very slow while other
 * requests are short of memory.
 */
export class Transfers {
  readonly #pressure: () => Pressure;
  readonly #onSteady: () => void;
  readonly #progress = new Map<Transfer, Progress>();
  #timer: NodeJS.Timeout | undefined;

  /** @param onSteady Called at each tick in which a client that holds memory keeps up its pace. */
  constructor(pressure: () => Pressure, onSteady: () => void) {
    this.#onSteady = onSteady;
    this.#pressure = pressure;
  }

  /** Starts timing a transfer, which now waits for its client. */
  watch(transfer: Transfer): void {
    if (!this.#progress.has(transfer))
      this.#progress.set(transfer, { bytes: 0, mark: 0, idle: 0, age: 0 });
    this.#timer ??= setInterval(() => this.#tick(), TICK_MS).unref();
  }

  moved(transfer: Transfer, bytes: number): void {
    const progress = this.#progress.get(transfer);
    if (!progress || (progress.bytes += bytes) - progress.mark < PROGRESS_BYTES) return;
    progress.mark = progress.bytes;
    progress.idle = 0;
  }

  forget(transfer: Transfer): void {
    this.#progress.delete(transfer);
  }

  #tick(): void {
    const pressure = this.#pressure();
    const cuts: Transfer[] = [];
    let largestSlow: Transfer | undefined;
    let isAnySteady = false;
    for (const [transfer, progress] of this.#progress) {
      const bytes = transfer.countedBytes();
      const isWanted = pressure !== "none" && bytes > 0;
      const isSlow = progress.bytes / ++progress.age < bytes / TRICKLING;
      isAnySteady ||= bytes > 0 && progress.idle === 0 && !isSlow;
      if (++progress.idle > (isWanted ? STALLED.wanted : STALLED.unwanted)) cuts.push(transfer);
      if (isSlow && progress.age > SETTLED && bytes > (largestSlow?.countedBytes() ?? 0))
        largestSlow = transfer;
    }
    if (isAnySteady) this.#onSteady();
    // Abort one slow transfer per tick, since that may free enough.
    if (pressure === "starving" && largestSlow && cuts.length === 0) cuts.push(largestSlow);
    for (const transfer of cuts) {
      this.forget(transfer);
      transfer.cut();
    }
    if (this.#progress.size > 0) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }
}
