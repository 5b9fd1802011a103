import type { Redis } from "ioredis";
import type { Attempt } from "./Attempt.ts";
import type { IdempotencySettings } from "./IdempotencyConfig.ts";
import type { IdempotencyKey } from "./IdempotencyKey.ts";

const PREFIX = "trellis:idempotency:";
/** An attempt whose instance is silent for this long counts as abandoned. */
export const LEASE_MS = 10_000;

/**
 * An entry is the request hash while its attempt runs, and `hash:response` afterwards. In both
 * scripts, KEYS are the entry, its lease and the index, and ARGV are the value, the TTL in seconds
 * and the most entries to keep.
 */
const WRITE = `
redis.call("SET", KEYS[1], ARGV[1], "EX", ARGV[2])
local now = redis.call("TIME")
redis.call("ZADD", KEYS[3], now[1] + now[2] / 1e6, KEYS[1])
redis.call("ZREMRANGEBYSCORE", KEYS[3], 0, now[1] - ARGV[2])
redis.call("EXPIRE", KEYS[3], ARGV[2])
while redis.call("ZCARD", KEYS[3]) > tonumber(ARGV[3]) do
  redis.call("DEL", redis.call("ZPOPMIN", KEYS[3])[1])
end`;

const LOCK = `
local entry = redis.call("GET", KEYS[1])
if entry then return { entry, redis.call("EXISTS", KEYS[2]) } end
redis.call("SET", KEYS[2], 1, "PX", ${LEASE_MS})
${WRITE}`;

const FINISH = `
redis.call("DEL", KEYS[2])
${WRITE}`;

/** Stores the attempts of all instances in Redis. Each method rejects while Redis is down. */
export class RedisAttemptStore {
  readonly #redis: Redis;
  readonly #settings: IdempotencySettings;

  constructor(redis: Redis, settings: IdempotencySettings) {
    this.#redis = redis;
    this.#settings = settings;
  }

  /** Locks a free key and returns undefined, or returns the attempt that already has the key. */
  async lock(key: IdempotencyKey): Promise<Attempt | undefined> {
    const reply = (await this.#run(LOCK, key, key.requestHash)) as [string, 0 | 1] | null;
    if (!reply) return undefined;
    const [requestHash = "", response] = reply[0].split(":");
    if (response === undefined) return { state: reply[1] ? "running" : "abandoned", requestHash };
    return { state: "finished", requestHash, response: response || undefined };
  }

  async renew(key: IdempotencyKey): Promise<void> {
    await this.#redis.set(keysOf(key).lease, 1, "PX", LEASE_MS);
  }

  async finish(key: IdempotencyKey, response = ""): Promise<void> {
    await this.#run(FINISH, key, `${key.requestHash}:${response}`);
  }

  async release(key: IdempotencyKey): Promise<void> {
    const { entry, lease } = keysOf(key);
    await this.#redis.del(entry, lease);
  }

  #run(script: string, key: IdempotencyKey, value: string): Promise<unknown> {
    const { entry, lease } = keysOf(key);
    const { ttlSeconds, maxKeys } = this.#settings;
    return this.#redis.eval(script, 3, entry, lease, `${PREFIX}index`, value, ttlSeconds, maxKeys);
  }
}

function keysOf({ name }: IdempotencyKey): Record<"entry" | "lease", string> {
  return { entry: `${PREFIX}entry:${name}`, lease: `${PREFIX}lease:${name}` };
}
