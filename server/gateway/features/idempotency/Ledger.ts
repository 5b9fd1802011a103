import { setTimeout as sleep } from "node:timers/promises";
import type { Redis } from "ioredis";
import { LRUCache } from "lru-cache";
import type { Entry } from "./Entry.ts";
import type { IdempotencySettings } from "./IdempotencyConfig.ts";
import { LEASE_MS, SharedLedger } from "./SharedLedger.ts";
import type { Ticket } from "./Ticket.ts";

const MAX_ANSWER_CHARACTERS = 32_000_000;
const MAX_POLL_MS = 200;

/** The right to run a mutation. It must be ended in one of the two ways. */
export interface Claim {
  state: "claimed";
  finish(answer: string | undefined): Promise<void>;
  /** Frees the key for another attempt. */
  release(): Promise<void>;
}

/**
 * Knows the keys that this process has run, and asks Redis about the rest. While Redis is away,
 * a key that the process does not know counts as new.
 */
export class Ledger {
  readonly #settings: IdempotencySettings;
  readonly #shared: SharedLedger | undefined;
  /** Undefined while Redis is being asked whose the key is. There is one for each open request. */
  readonly #running = new Map<string, string | undefined>();
  readonly #fingerprints: LRUCache<string, string>;
  /** Apart, so that a key outlives an answer that had to make room. */
  readonly #answers: LRUCache<string, string>;

  constructor(settings: IdempotencySettings, redis: Redis | undefined) {
    this.#settings = settings;
    this.#shared = redis && new SharedLedger(redis, settings);
    const bounds = { max: settings.maxKeys, ttl: settings.ttlSeconds * 1000 };
    this.#fingerprints = new LRUCache(bounds);
    this.#answers = new LRUCache({
      ...bounds,
      maxSize: MAX_ANSWER_CHARACTERS,
      sizeCalculation: (answer) => answer.length,
    });
  }

  /** Claims the key, or says who has. If that is the same request, it waits for its end. */
  async claim(ticket: Ticket): Promise<Claim | Entry> {
    const deadline = performance.now() + this.#settings.waitMs;
    let isElsewhere = false;
    for (let pause = 5; ; pause = Math.min(pause * 2, MAX_POLL_MS)) {
      const known = this.#lookUp(ticket);
      const found: Claim | Entry = known ?? (await this.#ask(ticket, isElsewhere));
      const isTwin = found.state === "running" && found.fingerprint === ticket.fingerprint;
      if (!isTwin || performance.now() >= deadline) return found;
      isElsewhere ||= !known;
      await sleep(pause);
    }
  }

  #lookUp({ name, fingerprint: own }: Ticket): Entry | undefined {
    if (this.#running.has(name))
      return { state: "running", fingerprint: this.#running.get(name) ?? own };
    const fingerprint = this.#fingerprints.peek(name);
    if (fingerprint === undefined) return undefined;
    return { state: "finished", fingerprint, answer: this.#answers.peek(name) };
  }

  /** @param isElsewhere Another instance was seen running it, so losing Redis does not free it. */
  async #ask(ticket: Ticket, isElsewhere: boolean): Promise<Claim | Entry> {
    const { name, fingerprint } = ticket;
    const shared = this.#shared;
    this.#running.set(name, undefined);
    const assumed: Entry | undefined = isElsewhere ? { state: "running", fingerprint } : undefined;
    const entry = await shared?.claim(ticket).catch(() => assumed);
    if (entry) {
      this.#running.delete(name);
      return entry;
    }

    this.#running.set(name, fingerprint);
    const renewal =
      shared && setInterval(() => void shared.renew(ticket).catch(ignore), LEASE_MS / 5).unref();
    const end = async (told: Promise<void> | undefined): Promise<void> => {
      clearInterval(renewal);
      await told?.catch(ignore);
      this.#running.delete(name);
    };
    return {
      state: "claimed",
      finish: (answer) => {
        this.#fingerprints.set(name, fingerprint);
        this.#answers.set(name, answer);
        return end(shared?.finish(ticket, answer));
      },
      release: () => end(shared?.release(ticket)),
    };
  }
}

/** If Redis has a claim and misses the rest, other instances take the attempt for abandoned. */
function ignore(): void {}
