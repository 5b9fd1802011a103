import { overloaded } from "../../errors/overloaded.ts";
import type { QueueLimits } from "../../model/config/limits.ts";
import { CHECK_EVERY_MS, clientLeft } from "../database/Cancellation.ts";
import type { Requester } from "./Requester.ts";

/** A queue this long and this old counts as overload. A burst makes a long one that soon clears. */
const STANDING_QUEUE = { length: 50, ageMs: 500 };

interface Waiter {
  since: number;
  admit(): void;
}

/**
 * Hands out a pool's connections, in place of the driver's own queue, which has no bound.
 * A request that has had a connection goes before those that have not, and is never turned away
 * for the queue's length. So overload refuses whole requests, and wastes none that is half done.
 */
export class PoolGate {
  readonly #size: number;
  readonly #limits: QueueLimits;
  readonly #returning = new Set<Waiter>();
  readonly #arriving = new Set<Waiter>();
  #inUse = 0;

  constructor(size: number, limits: QueueLimits) {
    this.#size = size;
    this.#limits = limits;
  }

  get inUse(): number {
    return Math.min(Math.ceil(this.#inUse), this.#size);
  }

  get waiting(): number {
    return this.#returning.size + this.#arriving.size;
  }

  /** Whether a new request would be refused. */
  get isFull(): boolean {
    const { size } = this.#arriving;
    if (size >= this.#limits.maxQueuedRequests) return true;
    if (size < STANDING_QUEUE.length) return false;
    return performance.now() - firstOf(this.#arriving)!.since >= STANDING_QUEUE.ageMs;
  }

  /**
   * Takes a connection, to be given back with `leave`. Returns a promise only if it has to wait.
   *
   * @param requester Undefined for the gateway's own work, which counts as admitted.
   * @param share How much of a connection it needs.
   * @param signal Takes it out of the queue.
   * @param maxWaitMs How long it may wait there.
   */
  enter(
    requester: Pick<Requester, "admittedBy"> | undefined,
    share = 1,
    signal?: AbortSignal,
    maxWaitMs = this.#limits.queueTimeoutMs,
  ): Promise<void> | undefined {
    if (this.#inUse < this.#size) return void this.#occupy(requester, share);
    const isNew = requester !== undefined && requester.admittedBy !== this;
    if (isNew && this.isFull) return Promise.reject(overloaded("maxQueuedRequests"));

    const line = isNew ? this.#arriving : this.#returning;
    return new Promise((resolve, reject) => {
      const stopWaiting = (error?: Error): void => {
        line.delete(waiter);
        clearTimeout(timer);
        clearInterval(check);
        if (error) reject(error);
      };
      const timer = setTimeout(() => stopWaiting(overloaded("queueTimeoutMs")), maxWaitMs);
      const check =
        signal && setInterval(() => signal.aborted && stopWaiting(clientLeft()), CHECK_EVERY_MS);
      const waiter: Waiter = {
        since: performance.now(),
        admit: () => {
          stopWaiting();
          this.#occupy(requester, share);
          resolve();
        },
      };
      line.add(waiter);
    });
  }

  leave(share = 1): void {
    this.#inUse -= share;
    while (this.#inUse < this.#size && this.waiting > 0)
      (firstOf(this.#returning) ?? firstOf(this.#arriving))!.admit();
  }

  #occupy(requester: Pick<Requester, "admittedBy"> | undefined, share: number): void {
    this.#inUse += share;
    if (requester) requester.admittedBy = this;
  }
}

function firstOf(line: Set<Waiter>): Waiter | undefined {
  return line.size === 0 ? undefined : line.values().next().value;
}
