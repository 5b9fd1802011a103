import type { Redis } from "ioredis";
import type { Logger } from "pino";
import { SetupError } from "../../errors/SetupError.ts";

const COMMAND_TIMEOUT_MS = 500;
const MAX_RETRY_DELAY_MS = 1000;

export function isRedisUrl(text: string): boolean {
  return /^rediss?:\/\//.test(text) && URL.canParse(text);
}

/**
 * Connects to Redis so that no request ever waits for it: while it is down, commands fail at once
 * and their callers fall back to in-process state. That holds at start-up too, so an instance can
 * start without Redis.
 */
export async function connectRedis(url: string, logger: Logger): Promise<Redis> {
  if (!isRedisUrl(url))
    throw new SetupError("The Redis URL must be a valid redis: or rediss: URL.");
  const { Redis } = await import("ioredis");
  const redis = new Redis(url, {
    lazyConnect: true,
    enableOfflineQueue: false,
    autoResendUnfulfilledCommands: false,
    maxRetriesPerRequest: 0,
    commandTimeout: COMMAND_TIMEOUT_MS,
    retryStrategy: (attempt) => Math.min(attempt * 100, MAX_RETRY_DELAY_MS),
  });

  let isAway = false;
  redis.on("error", (error) => {
    if (!isAway) logger.warn({ err: error }, "Redis is away. This instance goes on by itself.");
    isAway = true;
  });
  redis.on("ready", () => {
    if (isAway) logger.info("Redis is back.");
    isAway = false;
  });
  await redis.connect().catch(() => undefined); // Logged above, and tried again.
  return redis;
}
