import { subtle } from "node:crypto";
import { createRemoteJWKSet, errors, type JWTVerifyGetKey } from "jose";
import type { Logger } from "pino";
import { unavailable } from "../../../errors/unavailable.ts";

/** Finds the key for a token whose algorithm is known to be allowed. */
export function signingKeys(
  source: Uint8Array<ArrayBuffer> | URL,
  logger: Logger,
): JWTVerifyGetKey {
  return source instanceof URL ? publishedKeys(source, logger) : sharedKey(source);
}

/**
 * Imports the secret once for each algorithm. Given bytes, jose would import them for every token.
 */
function sharedKey(secret: Uint8Array<ArrayBuffer>): JWTVerifyGetKey {
  const keys: Record<string, ReturnType<JWTVerifyGetKey>> = {};
  return ({ alg }) => {
    const hmac = { name: "HMAC", hash: alg.replace("HS", "SHA-") };
    return (keys[alg] ??= subtle.importKey("raw", secret, hmac, false, ["verify"]));
  };
}

function publishedKeys(url: URL, logger: Logger): JWTVerifyGetKey {
  const keys = createRemoteJWKSet(url, {
    cacheMaxAge: 10 * 60_000,
    cooldownDuration: 30_000,
    timeoutDuration: 5_000,
  });
  return async (header, token) => {
    try {
      return await keys(header, token);
    } catch (error) {
      const isTokensFault =
        error instanceof errors.JWKSNoMatchingKey ||
        error instanceof errors.JWKSMultipleMatchingKeys;
      if (isTokensFault) throw error;
      logger.error({ err: error }, "The keys at config.credentials.jwt.jwksUrl cannot be fetched.");
      // The token may be good, and a 401 would have its client throw it away.
      throw unavailable("The token cannot be checked: its issuer's keys cannot be fetched.");
    }
  };
}
