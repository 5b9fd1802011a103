import type { Feature } from "../../pipeline/services/Feature.ts";
import {
  type PersistedOperationsKeys,
  persistedOperationsSchema,
} from "./PersistedOperationsConfig.ts";
import { usePersistedOperations } from "./usePersistedOperations.ts";

/** Lets clients name an operation by its hash. */
export const persistedFeature: Feature<PersistedOperationsKeys> = {
  config: { persistedOperations: persistedOperationsSchema },
  plugins: (services) => ({ route: usePersistedOperations(services) }),
};
