import { z } from "zod";
import type { GatewayTypes } from "../../model/config/GatewayTypes.ts";

declare module "../../model/config/GatewayConfig.ts" {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- They must match the original's.
  interface GatewayConfig<T extends GatewayTypes> {
    /** Operations that clients name by their hash. */
    persistedOperations?: PersistedOperationsConfig;
  }
}

export interface PersistedOperationsConfig {
  /**
   * The file that `trellis generate` writes, or one in Apollo's format. Give several to keep
   * serving clients that were built earlier.
   */
  manifest?: string | readonly string[];
  /**
   * Refuses every operation that is neither in a manifest nor a REST route.
   * @default false
   */
  allowList?: boolean;
  /**
   * Automatic persisted queries: remembers an operation that comes with its hash, so that the hash
   * will do next time. The least recently used go once they hold `maxBytes`.
   * @default { maxBytes: 5_000_000 }
   */
  automatic?: boolean | { maxBytes?: number };
}

const automatic = z.strictObject({ maxBytes: z.int().positive().default(5_000_000) });

export const persistedOperationsSchema = z
  .strictObject({
    manifest: z
      .union([z.string(), z.array(z.string())], "expected a path, or a list of paths")
      .default([])
      .transform((paths) => [paths].flat()),
    allowList: z.boolean().default(false),
    automatic: z
      .preprocess(
        (value) => (value === true ? {} : value === false ? null : value),
        automatic.nullable(),
      )
      .prefault(true),
  })
  .refine(({ allowList, manifest }) => !allowList || manifest.length > 0, {
    path: ["allowList"],
    message: "needs a manifest",
  })
  .optional();

export interface PersistedOperationsKeys {
  persistedOperations?: z.output<typeof persistedOperationsSchema>;
}
