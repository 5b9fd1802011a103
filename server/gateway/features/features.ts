import type { Feature } from "../pipeline/services/Feature.ts";
import { cacheFeature } from "./cache/cacheFeature.ts";
import { corsFeature } from "./cors/corsFeature.ts";
import { credentialsFeature } from "./credentials/credentialsFeature.ts";
import { idempotencyFeature } from "./idempotency/idempotencyFeature.ts";
import { persistedFeature } from "./persisted/persistedFeature.ts";
import { rateLimitFeature } from "./rateLimit/rateLimitFeature.ts";
import { restFeature } from "./rest/restFeature.ts";
import { subscriptionsFeature } from "./subscriptions/subscriptionsFeature.ts";
import { telemetryFeature } from "./telemetry/telemetryFeature.ts";
import { uploadsFeature } from "./uploads/uploadsFeature.ts";

/** Every feature. Within a stage, their plug-ins run in this order. */
const LIST = [
  corsFeature,
  restFeature,
  persistedFeature,
  rateLimitFeature,
  credentialsFeature,
  subscriptionsFeature,
  cacheFeature,
  idempotencyFeature,
  uploadsFeature,
  telemetryFeature,
] as const;

export const FEATURES: readonly Feature[] = LIST;

/** The keys that all features together add to the parsed config. */
export type FeatureKeys = KeysOf<typeof LIST>;

type KeysOf<List> = List extends readonly [Feature<infer Keys>, ...infer Rest]
  ? Keys & KeysOf<Rest>
  : unknown;
