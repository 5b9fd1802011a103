import type { Feature } from "../../pipeline/services/Feature.ts";
import { type RateLimitKeys, rateLimitSchema } from "./RateLimitConfig.ts";
import { useRateLimit } from "./useRateLimit.ts";

/** Charges the cost of each operation to a key, a user or an address. */
export const rateLimitFeature: Feature<RateLimitKeys> = {
  config: { rateLimit: rateLimitSchema },
  plugins: (services) => ({ admit: useRateLimit(services) }),
  openApi: ({ config }) => ({
    forOperation: () => (config.rateLimit ? { errorStatuses: [429] } : {}),
  }),
};
