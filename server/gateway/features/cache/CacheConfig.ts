import { z } from "zod";
import type { GatewayTypes } from "../../model/config/GatewayTypes.ts";

declare module "../../model/config/GatewayConfig.ts" {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- They must match the original's.
  interface GatewayConfig<T extends GatewayTypes> {
    /** Caches the responses to queries, for each viewer, until a write invalidates them. */
    cache?: CacheConfig;
  }
}

export interface CacheConfig {
  /**
   * How long a response may be cached if it holds this GraphQL type or field. The shortest applies,
   * and 0 means never. A hand-written field on `Query` or on a model is cached only if it is listed
   * here.
   *
   * @example
   * { Post: 60, "Post.views": 5, "Query.search": 30 }
   */
  ttlSeconds?: Record<string, number>;
  /**
   * The lifetime of each model that `ttlSeconds` does not name.
   * @default 0
   */
  defaultTtlSeconds?: number;
  /**
   * The size of the cache on each instance. One response may take a tenth of it.
   * @default 32_000_000
   */
  maxBytes?: number;
}

const seconds = z.number().nonnegative();

export const cacheSchema = z
  .strictObject({
    ttlSeconds: z.record(z.string(), seconds).default({}),
    defaultTtlSeconds: seconds.default(0),
    maxBytes: z.int().positive().default(32_000_000),
  })
  .optional();

export interface CacheKeys {
  cache?: z.output<typeof cacheSchema>;
}
