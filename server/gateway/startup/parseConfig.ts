import { z } from "zod";
import { SetupError } from "../errors/SetupError.ts";
import { type FeatureKeys, FEATURES } from "../features/features.ts";
import { type Config, coreConfigSchema, coreModelSchema } from "../model/config/Config.ts";
import { recordSchema } from "../model/config/recordSchema.ts";

/** The parsed config, with the keys of the core and of every feature. */
export type FullConfig = Config & FeatureKeys;

const keysOfFeatures = (part: "config" | "modelConfig"): z.ZodRawShape =>
  Object.fromEntries(FEATURES.flatMap((feature) => Object.entries(feature[part] ?? {})));

export const configSchema = coreConfigSchema.extend({
  ...keysOfFeatures("config"),
  models: recordSchema(coreModelSchema.extend(keysOfFeatures("modelConfig"))),
});

export function parseConfig(input: unknown): FullConfig {
  const result = configSchema.safeParse(input);
  if (result.success) return result.data as FullConfig;
  const faults = result.error.issues.map(
    ({ path, message }) => `${["config", ...path.map(String)].join(".")}: ${message}`,
  );
  throw new SetupError(faults.join("\n"));
}
