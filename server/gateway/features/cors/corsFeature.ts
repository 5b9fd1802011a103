import type { Feature } from "../../pipeline/services/Feature.ts";
import { type CorsKeys, corsSchema } from "./CorsConfig.ts";
import { useCors } from "./useCors.ts";

/** Lets pages of other origins call the API. */
export const corsFeature: Feature<CorsKeys> = {
  config: { cors: corsSchema },
  plugins: (services) => ({ route: useCors(services) }),
};
