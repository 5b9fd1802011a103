import type { CacheConfig } from "../api/CacheConfig.ts";

export const cacheConfig: CacheConfig = { keys: {}, mutations: {}, subscriptions: {} };
