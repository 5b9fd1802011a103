import type { Feature } from "../../pipeline/services/Feature.ts";
import { type RestKeys, restSchema } from "./routes/RestConfig.ts";
import { useRest } from "./useRest.ts";

/** Serves named operations as REST routes, with an OpenAPI document. */
export const restFeature: Feature<RestKeys> = {
  config: { rest: restSchema },
  plugins: (services) => ({ route: useRest(services) }),
};
