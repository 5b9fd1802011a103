import type { Config } from "../config/parseConfig.ts";
import { checkJwtSettings } from "../credentials/checkJwtSettings.ts";
import { gatherFaults } from "../errors/gatherFaults.ts";
import { checkMetricsToken } from "../telemetry/useMetrics.ts";

/**
 * The features check their own secrets too, but one at a time, and after the database has been
 * migrated. Returns the config with the JWT secret's function, which may run once, called.
 */
export async function checkSecrets(config: Config): Promise<Config> {
  const { credentials, telemetry } = config;
  const [jwt] = await gatherFaults(
    () => {
      const given = credentials?.jwt;
      if (!given) return undefined;
      const jwt =
        typeof given.secret === "function"
          ? { ...given, secret: given.secret() as string | undefined }
          : given;
      checkJwtSettings(jwt);
      return jwt;
    },
    () => telemetry.metrics && checkMetricsToken(telemetry.metrics.token),
  );
  return jwt ? { ...config, credentials: { ...credentials!, jwt } } : config;
}
