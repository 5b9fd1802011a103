import { z } from "zod";
import type { GatewayTypes } from "../../model/config/GatewayTypes.ts";

declare module "../../model/config/GatewayConfig.ts" {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- They must match the original's.
  interface GatewayConfig<T extends GatewayTypes> {
    /** Runs a mutation once for each `Idempotency-Key`. */
    idempotency?: IdempotencyConfig;
  }
}

/** `true` takes the defaults. */
export type IdempotencyConfig =
  | boolean
  | {
      /**
       * How long a key is remembered.
       * @default 86_400
       */
      ttlSeconds?: number;
      /**
       * How many keys are remembered, for all callers together. Beyond that, the oldest is evicted.
       * @default 100_000
       */
      maxKeys?: number;
      /**
       * The largest response that is stored for replay. With a larger one, the mutation still runs
       * only once.
       * @default 1_000_000
       */
      maxAnswerBytes?: number;
      /**
       * How long a retry waits for a first attempt that is still running.
       * @default 10_000
       */
      waitMs?: number;
    };

const count = z.int().positive();

const settings = z.strictObject({
  ttlSeconds: count.default(86_400),
  maxKeys: count.default(100_000),
  maxAnswerBytes: count.default(1_000_000),
  waitMs: z.int().nonnegative().default(10_000),
});

export const idempotencySchema = z
  .preprocess(
    (value) => (value === true ? {} : value === false ? undefined : value),
    settings.optional(),
  )
  .optional();

export type IdempotencySettings = z.output<typeof settings>;

export interface IdempotencyConfigKeys {
  idempotency?: z.output<typeof idempotencySchema>;
}
