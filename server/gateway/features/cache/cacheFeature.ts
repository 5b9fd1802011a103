import type { Feature } from "../../pipeline/services/Feature.ts";
import { type CacheKeys, cacheSchema } from "./CacheConfig.ts";
import { useResponseCache } from "./useResponseCache.ts";

/** Caches the responses to queries, for each viewer, until a write invalidates them. */
export const cacheFeature: Feature<CacheKeys> = {
  config: { cache: cacheSchema },
  plugins: (services) => ({ answer: useResponseCache(services) }),
};
