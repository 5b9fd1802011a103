import type { GatewayTypes, ModelName } from "../../model/config/GatewayTypes.ts";

// It adds `liveQuery` to the types of Pothos.
import "./subscribeLive.ts";

declare module "../../model/config/GatewayConfig.ts" {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- They must match the original's.
  interface ModelConfig<T extends GatewayTypes, M extends ModelName<T>> {
    /** Derives a subscription to the model's changes. */
    subscriptions?: boolean;
  }
}

export interface SubscriptionKeys {
  models: Record<string, { subscriptions: boolean }>;
}
