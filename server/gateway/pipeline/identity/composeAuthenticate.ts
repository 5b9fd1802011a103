import type { Authenticate, Credential } from "../request/Credential.ts";
import { isThenable } from "../request/isThenable.ts";
import type { Services } from "../services/Services.ts";

/** Asks each feature who sent a request, in their order, and then the config's `viewer`. */
export function composeAuthenticate(services: Services): Authenticate {
  const askConfig: Authenticate = (request, db, incoming) => {
    const found = services.config.viewer?.(request, db, incoming);
    return isThenable(found) ? Promise.resolve(found).then(unscoped) : unscoped(found);
  };
  return services.features.reduceRight(
    (next, feature) => feature.authenticate?.(services, next) ?? next,
    askConfig,
  );
}

function unscoped(viewer: unknown): Credential {
  return { viewer, scopes: null };
}
