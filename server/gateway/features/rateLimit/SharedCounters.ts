import type { Redis } from "ioredis";
import type { Charge, ChargeResult } from "./Charge.ts";
import type { LocalCounters } from "./LocalCounters.ts";

/** How long Redis is skipped after a failure, so that not every request waits for its timeout. */
const PAUSE_AFTER_FAILURE_MS = 1000;

/**
 * Its arguments are an amount, a quota and a window length for each key. It returns each window's
 * use and time left.
 */
const TAKE = `
local taken = 1
for i, key in ipairs(KEYS) do
  if (redis.call("GET", key) or 0) + ARGV[3 * i - 2] > tonumber(ARGV[3 * i - 1]) then taken = 0 end
end
local windows = {}
for i, key in ipairs(KEYS) do
  if taken == 1 then redis.call("INCRBY", key, ARGV[3 * i - 2]) end
  local left = redis.call("PTTL", key)
  if left < 0 or left > tonumber(ARGV[3 * i]) then
    left = tonumber(ARGV[3 * i])
    redis.call("PEXPIRE", key, left)
  end
  windows[i] = { tonumber(redis.call("GET", key) or 0), left }
end
return { taken, windows }`;

type Reply = [taken: 0 | 1, windows: [used: number, msLeft: number][]];

/**
 * The rate limit counters of all instances, in Redis. The process keeps the last counts that it
 * saw, and continues from them while Redis is down.
 */
export class SharedCounters {
  readonly #redis: Redis;
  readonly #local: LocalCounters;
  #pausedUntil = 0;

  constructor(redis: Redis, local: LocalCounters) {
    this.#redis = redis;
    this.#local = local;
  }

  async take(charges: readonly Charge[]): Promise<ChargeResult> {
    if (this.#redis.status !== "ready" || performance.now() < this.#pausedUntil)
      return this.#local.take(charges);
    try {
      const [taken, counts] = (await this.#redis.eval(
        TAKE,
        charges.length,
        ...charges.map(({ key }) => key),
        ...charges.flatMap(({ amount, budget }) => [
          amount,
          budget.quota,
          budget.windowSeconds * 1000,
        ]),
      )) as Reply;
      const now = performance.now();
      const windows = counts.map(([used, msLeft]) => ({ used, endsAt: now + msLeft }));
      this.#local.record(charges, windows);
      return { isTaken: taken === 1, windows };
    } catch {
      this.#pausedUntil = performance.now() + PAUSE_AFTER_FAILURE_MS;
      return this.#local.take(charges);
    }
  }
}
