import type { CacheConfig } from "../api/CacheConfig.ts";
import { refetchQueries } from "../api/refetchQueries.ts";

export const cacheConfig: CacheConfig = {
  keys: { User: ["userId"], Content: ["contentId"] },
  mutations: { createContent: refetchQueries },
};
