import { getHeapStatistics } from "node:v8";
import { overloaded } from "../../errors/overloaded.ts";
import { unavailable } from "../../errors/unavailable.ts";
import type { QueueLimits } from "../../model/config/limits.ts";
import { type Pressure, Transfers } from "./Transfers.ts";

/**
 * The part of the heap's limit that is set aside for the young generation, the schema and the
 * caches.
 */
const BASE_BYTES = 150_000_000;
/** The cap on the shared budget, however large the heap. One thread cannot work on more at once. */
const MAX_SHARED_BYTES = 128_000_000;
/** A request that holds no more than this is not counted, and so never waits. */
export const FREE_BYTES = 128_000;
/** A request that has queued for this long, or for half of `queueTimeoutMs`, is starving. */
const STARVING_MS = 5000;
/** Once the queue has not moved for this long, a queued transaction may be what is blocking it. */
const BLOCKING_MS = 1000;

/** The memory that one request holds, in bytes. */
export interface MemoryAccount {
  held: number;
  /** Its client's address. */
  readonly address: string;
}

interface Waiter {
  account: MemoryAccount;
  bytes: number;
  isInTransaction: boolean;
  /** When the queue ahead of it last moved. */
  since: number;
  timer: NodeJS.Timeout;
  /** Removes it from the queue, and grants its bytes unless there is an error. */
  end(error?: Error): void;
}

/**
 * The memory that requests in flight may hold, in bytes, derived from the heap's limit. A request
 * that does not fit waits in a queue.
 *
 * The request that holds most is left out of the sum, and may always take more. That prevents
 * deadlock: one request can always finish, however many hold a part and wait for the rest.
 *
 * That request may need a connection or a lock that a waiting transaction has. So transactions go
 * first, and if the queue stalls they borrow the room that the largest has yet to use.
 */
export class MemoryBudget {
  /** The most heap that one response may take. */
  readonly maxResponseHeapBytes: number;
  /**
   * What open subscriptions may hold between events. It is separate from the shared budget, because
   * they hold it indefinitely.
   */
  readonly maxStreamBytes: number;
  readonly transfers = new Transfers(
    () => this.#pressure(),
    () => this.#keepWaiting(),
  );
  readonly #sharedBytes: number;
  readonly #limits: QueueLimits;
  /** The requests that hold more than `FREE_BYTES`. */
  readonly #accounts = new Set<MemoryAccount>();
  readonly #queue = new Set<Waiter>();
  /** How many entries each request has in the queue. */
  readonly #waitCounts = new Map<MemoryAccount, number>();
  #used = 0;
  /** The most that any one request holds. Undefined when it has to be recomputed. */
  #largest: number | undefined;
  #refusedAt = -Infinity;

  constructor(limits: QueueLimits, heapBytes = getHeapStatistics().heap_size_limit) {
    const available = Math.max(heapBytes - BASE_BYTES, heapBytes / 4);
    this.maxResponseHeapBytes = 0.68 * available;
    this.maxStreamBytes = 0.12 * available;
    this.#sharedBytes = Math.min(0.1 * available, MAX_SHARED_BYTES);
    this.#limits = limits;
  }

  /** Counts bytes that are held already, or gives them back if they are negative. */
  add(account: MemoryAccount, bytes: number): void {
    const isCounted = this.#count(account, bytes);
    if (isCounted && this.#queue.size > 0 && (bytes < 0 || this.#waitCounts.has(account)))
      this.#admit();
  }

  /**
   * Reserves bytes for work that cannot wait. It may use twice the shared budget, or borrow, and
   * throws beyond that.
   */
  takeNow(account: MemoryAccount, bytes: number): void {
    if (!this.#fits(account, bytes, 2) && !this.#mayBorrow(account, bytes)) throw this.#refusal();
    this.add(account, bytes);
  }

  /** Reserves bytes if they are free now. Otherwise it reserves nothing and returns false. */
  tryTake(account: MemoryAccount, bytes: number, isInTransaction = false): boolean {
    const fits = this.#mayEnter(account, bytes, isInTransaction);
    if (fits) this.add(account, bytes);
    return fits;
  }

  /**
   * Reserves bytes, and queues for them if need be. It times out once the queue ahead has not moved
   * for `queueTimeoutMs`.
   */
  async take(account: MemoryAccount, bytes: number, isInTransaction = false): Promise<void> {
    if (this.tryTake(account, bytes, isInTransaction)) return;
    const waitCounts = this.#waitCounts;
    if (
      !isInTransaction &&
      !waitCounts.has(account) &&
      waitCounts.size >= this.#limits.maxQueuedRequests
    )
      throw this.#refusal("maxQueuedRequests");

    return new Promise((resolve, reject) => {
      const end = (error?: Error): void => {
        clearTimeout(timer);
        clearInterval(check);
        this.#queue.delete(waiter);
        if (waitCounts.get(account) === 1) waitCounts.delete(account);
        else waitCounts.set(account, waitCounts.get(account)! - 1);
        if (error) return reject(error);
        this.#count(account, bytes);
        resolve();
      };
      const { queueTimeoutMs } = this.#limits;
      const timer = setTimeout(() => end(this.#refusal("queueTimeoutMs")), queueTimeoutMs);
      const check = isInTransaction ? setInterval(() => this.#admit(), BLOCKING_MS / 4) : undefined;
      const waiter = { account, bytes, isInTransaction, since: performance.now(), timer, end };
      this.#queue.add(waiter);
      waitCounts.set(account, (waitCounts.get(account) ?? 0) + 1);
    });
  }

  /** Rejects every queued reservation of a request. */
  cancel(account: MemoryAccount, error: Error): void {
    if (!this.#waitCounts.has(account)) return;
    for (const waiter of this.#queue) if (waiter.account === account) waiter.end(error);
  }

  /** Admits the waiters that fit: transactions first, then the addresses that hold least. */
  #admit(): void {
    const now = performance.now();
    const isDue = ({ account, bytes, isInTransaction, since }: Waiter): boolean =>
      this.#mayEnter(account, bytes, isInTransaction) ||
      (isInTransaction && now - since >= BLOCKING_MS && this.#mayBorrow(account, bytes));
    while ([...this.#queue].some(isDue)) {
      const byAddress = new Map<string, number>();
      for (const { address, held } of this.#accounts)
        byAddress.set(address, (byAddress.get(address) ?? 0) + held);
      const rank = ({ account, isInTransaction }: Waiter): number =>
        isInTransaction ? -1 : (byAddress.get(account.address) ?? 0);
      const queue = [...this.#queue].sort((a, b) => rank(a) - rank(b));
      const index = queue.findIndex(isDue);
      queue[index]!.end();
      for (const behind of queue.slice(index + 1)) {
        behind.since = now;
        behind.timer.refresh();
      }
    }
  }

  /** Whether a request may have these bytes now. Small amounts have room that large ones cannot fill. */
  #mayEnter(account: MemoryAccount, bytes: number, isInTransaction: boolean): boolean {
    if (isInTransaction) return this.#fits(account, bytes, 2);
    return this.#fits(account, bytes, bytes <= this.#sharedBytes / 16 ? 1.5 : 1);
  }

  /** Whether all requests together would still take no more than one response may. */
  #mayBorrow({ held }: MemoryAccount, bytes: number): boolean {
    return this.#used - budgetedBytes(held) + held + bytes <= this.maxResponseHeapBytes;
  }

  #fits({ held }: MemoryAccount, bytes: number, multiple: number): boolean {
    const own = held + bytes;
    if (bytes <= 0 || own <= FREE_BYTES) return true;
    const [total, max] = [this.#used - budgetedBytes(held) + own, multiple * this.#sharedBytes];
    if (total <= max) return true;
    const largest = (this.#largest ??= [...this.#accounts].reduce(
      (most, account) => Math.max(most, account.held),
      0,
    ));
    if (held < largest) return total - Math.max(largest, own) <= max;
    // Even the largest has to wait for room that others have borrowed.
    return total - Math.max(own, this.maxResponseHeapBytes) <= 2 * this.#sharedBytes;
  }

  /** Adds bytes to an account, and returns whether the budget's total has changed. */
  #count(account: MemoryAccount, bytes: number): boolean {
    const change = budgetedBytes(account.held + bytes) - budgetedBytes(account.held);
    account.held += bytes;
    if (change === 0) return false;
    this.#used += change;
    this.#largest = undefined;
    if (account.held > FREE_BYTES) this.#accounts.add(account);
    else this.#accounts.delete(account);
    return true;
  }

  /** @param limit The limit that kept the request from waiting longer, if any did. */
  #refusal(limit?: keyof QueueLimits): Error {
    this.#refusedAt = performance.now();
    if (limit) return overloaded(limit);
    return unavailable("The server has no memory free for this answer. Try again shortly.");
  }

  /** Restarts the queue's timeouts, since a body that is being transferred will free its memory. */
  #keepWaiting(): void {
    // A transaction still times out, because it keeps a connection from other requests.
    for (const { timer, isInTransaction } of this.#queue) if (!isInTransaction) timer.refresh();
  }

  #pressure(): Pressure {
    const now = performance.now();
    const patienceMs = Math.min(STARVING_MS, this.#limits.queueTimeoutMs / 2);
    // A refused client is told to come back in a second.
    if (now - this.#refusedAt < 1000) return "starving";
    if ([...this.#queue].some(({ since }) => now - since >= patienceMs)) return "starving";
    return this.#queue.size > 0 ? "waiting" : "none";
  }
}

/** How much of what a request holds counts against the budget. */
export function budgetedBytes(held: number): number {
  return held > FREE_BYTES ? held : 0;
}
