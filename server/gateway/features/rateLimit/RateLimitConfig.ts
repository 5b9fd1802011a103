import { z } from "zod";
import type { GatewayTypes } from "../../model/config/GatewayTypes.ts";
import { IPV6_PREFIX_BITS } from "../../pipeline/request/addressReader.ts";

declare module "../../model/config/GatewayConfig.ts" {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- They must match the original's.
  interface GatewayConfig<T extends GatewayTypes> {
    /** Limits the cost that each API key, user or address may spend in a window of time. */
    rateLimit?: RateLimitConfig;
  }
}

export interface RateLimitConfig {
  /**
   * What one API key, one user, or the visitors from one address may spend in a window.
   * @default 100_000
   */
  cost?: number;
  /**
   * What all callers from one address may spend together, which caps the gain from new accounts.
   * @default ten times `cost`
   */
  costPerAddress?: number;
  /**
   * The requests of one client that may be refused before they run: those that do not parse or
   * validate, are past a limit, or have bad credentials. After that, the client must wait. All
   * clients at one address may have ten times as many.
   * @default 300
   */
  badRequests?: number;
  /**
   * The length of a window. Each budget resets when its window ends.
   *
   * @default 60
   */
  windowSeconds?: number;
  /**
   * Tighter limits on root fields. Each alias is a call.
   * @example { "Mutation.login": { calls: 10, windowSeconds: 600 } }
   */
  fields?: Record<string, FieldRateLimit>;
  /**
   * IPv6 addresses that share this many leading bits count as one.
   * @default 56
   */
  ipv6PrefixBits?: number;
}

interface FieldRateLimit {
  /** For one API key, one user, or the visitors from one address. */
  calls: number;
  /**
   * For all callers from one address together.
   * @default `calls`
   */
  callsPerAddress?: number;
  /** @default the `windowSeconds` beside `fields` */
  windowSeconds?: number;
}

const count = z.int().positive();

const field = z.strictObject({
  calls: count,
  callsPerAddress: count.optional(),
  windowSeconds: count.optional(),
});

export const rateLimitSchema = z
  .strictObject({
    cost: count.default(100_000),
    costPerAddress: count.optional(),
    badRequests: count.default(300),
    windowSeconds: count.default(60),
    fields: z.record(z.string(), field).default({}),
    ipv6PrefixBits: count.max(128).default(IPV6_PREFIX_BITS),
  })
  .optional();

export type RateLimitSettings = NonNullable<z.output<typeof rateLimitSchema>>;

export interface RateLimitKeys {
  rateLimit?: z.output<typeof rateLimitSchema>;
}
