import { gatherFaults } from "../errors/gatherFaults.ts";
import { FEATURES } from "../features/features.ts";
import type { FullConfig } from "./parseConfig.ts";

/**
 * Reads and checks the secrets of every feature, and returns the config with their values in it.
 * The features would check them too, but one at a time, and after the database has been migrated.
 */
export async function checkSecrets(config: FullConfig): Promise<FullConfig> {
  const read = await gatherFaults(...FEATURES.map((feature) => () => feature.secrets?.(config)));
  return Object.assign({}, config, ...read) as FullConfig;
}
