import { setTimeout as sleep } from "node:timers/promises";
import type { Redis } from "ioredis";
import { LRUCache } from "lru-cache";
import type { Attempt } from "./Attempt.ts";
import type { IdempotencySettings } from "./IdempotencyConfig.ts";
import type { IdempotencyKey } from "./IdempotencyKey.ts";
import { LEASE_MS, RedisAttemptStore } from "./RedisAttemptStore.ts";

const MAX_RESPONSE_CHARACTERS = 32_000_000;
const MAX_POLL_MS = 200;

/**
 * The lock on an idempotency key, held while its mutation runs. The holder must call `finish` or
 * `release`.
 */
export interface KeyLock {
  state: "locked";
  finish(response: string | undefined): Promise<void>;
  /** Frees the key for another attempt. */
  release(): Promise<void>;
}

/**
 * Stores the first attempt under each idempotency key: in this process, and in Redis for other
 * instances. While Redis is down, a key that this process does not know counts as new.
 */
export class AttemptStore {
  readonly #settings: IdempotencySettings;
  readonly #shared: RedisAttemptStore | undefined;
  /**
   * The request hash of each running attempt, by key, or undefined while Redis is being asked for
   * the lock. It needs no bound, as each entry belongs to an open request.
   */
  readonly #running = new Map<string, string | undefined>();
  readonly #requestHashes: LRUCache<string, string>;
  /**
   * Stored apart from the keys, so that evicting a large response does not let its mutation run
   * again.
   */
  readonly #responses: LRUCache<string, string>;

  constructor(settings: IdempotencySettings, redis: Redis | undefined) {
    this.#settings = settings;
    this.#shared = redis && new RedisAttemptStore(redis, settings);
    const bounds = { max: settings.maxKeys, ttl: settings.ttlSeconds * 1000 };
    this.#requestHashes = new LRUCache(bounds);
    this.#responses = new LRUCache({
      ...bounds,
      maxSize: MAX_RESPONSE_CHARACTERS,
      sizeCalculation: (response) => response.length,
    });
  }

  /**
   * Locks the key, or returns the attempt that already has it. If that is the same request and is
   * still running, this waits up to `waitMs` for it to finish.
   */
  async lock(key: IdempotencyKey): Promise<KeyLock | Attempt> {
    const deadline = performance.now() + this.#settings.waitMs;
    let isElsewhere = false;
    for (let pause = 5; ; pause = Math.min(pause * 2, MAX_POLL_MS)) {
      const known = this.#lookUp(key);
      const found: KeyLock | Attempt = known ?? (await this.#ask(key, isElsewhere));
      const isSameRequest = found.state === "running" && found.requestHash === key.requestHash;
      if (!isSameRequest || performance.now() >= deadline) return found;
      isElsewhere ||= !known;
      await sleep(pause);
    }
  }

  #lookUp({ name, requestHash: own }: IdempotencyKey): Attempt | undefined {
    if (this.#running.has(name))
      return { state: "running", requestHash: this.#running.get(name) ?? own };
    const requestHash = this.#requestHashes.peek(name);
    if (requestHash === undefined) return undefined;
    return { state: "finished", requestHash, response: this.#responses.peek(name) };
  }

  /**
   * Takes the lock, in Redis if there is one.
   *
   * @param isElsewhere Another instance was seen running the key, so it stays locked if Redis
   * fails.
   */
  async #ask(key: IdempotencyKey, isElsewhere: boolean): Promise<KeyLock | Attempt> {
    const { name, requestHash } = key;
    const shared = this.#shared;
    this.#running.set(name, undefined);
    const assumed: Attempt | undefined = isElsewhere
      ? { state: "running", requestHash }
      : undefined;
    const entry = await shared?.lock(key).catch(() => assumed);
    if (entry) {
      this.#running.delete(name);
      return entry;
    }

    this.#running.set(name, requestHash);
    const renewal =
      shared && setInterval(() => void shared.renew(key).catch(ignore), LEASE_MS / 5).unref();
    const end = async (told: Promise<void> | undefined): Promise<void> => {
      clearInterval(renewal);
      await told?.catch(ignore);
      this.#running.delete(name);
    };
    return {
      state: "locked",
      finish: (response) => {
        this.#requestHashes.set(name, requestHash);
        this.#responses.set(name, response);
        return end(shared?.finish(key, response));
      },
      release: () => end(shared?.release(key)),
    };
  }
}

/**
 * Ignores a Redis error. If Redis has the lock and misses its `finish` or `release`, other
 * instances treat the attempt as abandoned.
 */
function ignore(): void {}
