import { z } from "zod";
import type { GatewayTypes } from "../../model/config/GatewayTypes.ts";

declare module "../../model/config/GatewayConfig.ts" {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- They must match the original's.
  interface GatewayConfig<T extends GatewayTypes> {
    /** Keeps the answers to queries, for each viewer, until a write outdates them. */
    cache?: CacheConfig;
  }
}

export interface CacheConfig {
  /**
   * How long an answer may be kept if it holds this GraphQL type or field. The shortest applies,
   * and 0 means never. A hand-written field on `Query` or on a model is cached only if it is here.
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
   * For all answers together, on each instance. One answer may take a tenth of it.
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
