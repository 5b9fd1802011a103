import { z } from "zod";
import type { Feature } from "../../pipeline/services/Feature.ts";
import { addSubscriptionFields } from "./subscriptionFields.ts";
import type { SubscriptionKeys } from "./SubscriptionsConfig.ts";
import { useSubscriptions } from "./useSubscriptions.ts";

/** Derives live queries and streams of changed rows, and runs hand-written subscriptions. */
export const subscriptionsFeature: Feature<SubscriptionKeys> = {
  modelConfig: { subscriptions: z.boolean().default(false) },
  fields(d, config) {
    for (const model of d.datamodel.models.values())
      if (config.models[model.name]?.subscriptions) addSubscriptionFields(d, model);
  },
  plugins: (services) => ({ admit: useSubscriptions(services) }),
};
