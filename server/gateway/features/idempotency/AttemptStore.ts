import { setTimeout as sleep } from "node:timers/promises";
import type { Redis } from "ioredis";
import { LRUCache } from "lru-cache";
import type { Attempt } from "./Attempt.ts";
import type { IdempotencySettings } from "./IdempotencyConfig.ts";
import type { IdempotencyKey } from "./IdempotencyKey.ts";
import { LEASE_MS, RedisAttemptStore } from "./RedisAttemptStore.ts";

const MAX_RESPONSE_CHARACTERS = 32_000_000;
const MAX_POLL_MS = 200;

/** The right to run a mutation. It must be ended in one of the two ways. */
export interface KeyLock {
  state: "locked";
  finish(response: string | undefined): Promise<void>;
  /** Frees the key for another attempt. */
  release(): Promise<void>;
}

/**
 * Knows the keys that this process has run, and asks Redis about the rest. While Redis is away,
 * a key that the process does not know counts as new.
 */
export class AttemptStore {
  readonly #settings: IdempotencySettings;
  readonly #shared: RedisAttemptStore | undefined;
  /** Undefined while Redis is being asked whose the key is. There is one for each open request. */
  readonly #running = new Map<string, string | undefined>();
  readonly #requestHashes: LRUCache<string, string>;
  /** Apart, so that a key outlives an answer that had to make room. */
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

  /** Claims the key, or says who has. If that is the same request, it waits for its end. */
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

  /** @param isElsewhere Another instance was seen running it, so losing Redis does not free it. */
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

/** If Redis has a claim and misses the rest, other instances take the attempt for abandoned. */
function ignore(): void {}
