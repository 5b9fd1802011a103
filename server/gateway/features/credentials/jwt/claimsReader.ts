import { errors, type JWTPayload, jwtVerify } from "jose";
import type { Logger } from "pino";
import { BadCredential } from "../../../pipeline/request/BadCredential.ts";
import { meetsRule } from "./ClaimRule.ts";
import type { JwtSettings } from "./JwtConfig.ts";
import { signingKeys } from "./signingKeys.ts";

const WRONG_CLAIMS = new Map([
  ["iss", "The token is from another issuer."],
  ["aud", "The token is for another audience."],
  ["nbf", "The token is not valid yet."],
  ["exp", "The token has expired."],
]);

/** Returns the function that checks a token's signature, lifetime and claims. */
export function claimsReader(
  { issuer, audience, claims, algorithms, clockToleranceSeconds }: JwtSettings,
  source: Uint8Array<ArrayBuffer> | URL,
  logger: Logger,
): (token: string) => Promise<JWTPayload> {
  const keys = signingKeys(source, logger);
  const options = {
    // `checkJwtSettings` has seen that no value is missing.
    issuer: issuer as string | string[],
    ...(audience !== false && { audience: audience as string | string[] }),
    algorithms,
    requiredClaims: ["exp"],
    clockTolerance: clockToleranceSeconds,
  };
  const rules = Object.entries(claims);
  // By RFC 7519, a recipient that a token's `aud` does not name must refuse the token.
  if (audience === false) rules.push(["aud", (aud) => aud === undefined]);

  return async (token) => {
    const { payload } = await jwtVerify(token, keys, options).catch((error: unknown) => {
      throw error instanceof errors.JOSEError ? new BadCredential(explain(error)) : error;
    });
    for (const [name, rule] of rules) {
      const value = Object.hasOwn(payload, name) ? payload[name] : undefined;
      if (!meetsRule(value, rule)) throw new BadCredential(explainClaim(name, value !== undefined));
    }
    return payload;
  };
}

/** The message for a bad claim. It never reveals the expected value. */
function explainClaim(name: string, isWellFormed: boolean): string {
  if (!isWellFormed) return `The token has no valid "${name}" claim.`;
  return WRONG_CLAIMS.get(name) ?? `The token's "${name}" claim is not accepted.`;
}

function explain(error: errors.JOSEError): string {
  if (error instanceof errors.JWTClaimValidationFailed || error instanceof errors.JWTExpired)
    return explainClaim(error.claim, error.reason === "check_failed");
  switch (error.code) {
    case errors.JOSEAlgNotAllowed.code:
      return "The token is signed with an algorithm that is not accepted.";
    case errors.JWSSignatureVerificationFailed.code:
      return "The token's signature is wrong.";
    case errors.JWKSNoMatchingKey.code:
    case errors.JWKSMultipleMatchingKeys.code:
      return "The token does not name one of its issuer's keys.";
    default:
      return "The token is malformed.";
  }
}
