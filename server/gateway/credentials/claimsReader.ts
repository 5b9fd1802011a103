import { errors, type JWTPayload, jwtVerify } from "jose";
import type { Logger } from "pino";
import { BadCredential } from "./BadCredential.ts";
import type { JwtSettings } from "./JwtConfig.ts";
import { signingKeys } from "./signingKeys.ts";

const WRONG_CLAIMS: Record<string, string> = {
  iss: "The token is from another issuer.",
  aud: "The token is for another audience.",
  nbf: "The token is not valid yet.",
  exp: "The token has expired.",
};

/** Returns the function that checks a token's signature, issuer, audience and lifetime. */
export function claimsReader(
  { issuer, audience, algorithms, clockToleranceSeconds }: JwtSettings,
  source: Uint8Array<ArrayBuffer> | URL,
  logger: Logger,
): (token: string) => Promise<JWTPayload> {
  const keys = signingKeys(source, logger);
  const options = {
    issuer: issuer!,
    audience: audience!,
    algorithms,
    requiredClaims: ["exp"],
    clockTolerance: clockToleranceSeconds,
  };
  return async (token) => {
    try {
      return (await jwtVerify(token, keys, options)).payload;
    } catch (error) {
      throw error instanceof errors.JOSEError ? new BadCredential(explain(error)) : error;
    }
  };
}

function explain(error: errors.JOSEError): string {
  if (error instanceof errors.JWTClaimValidationFailed || error instanceof errors.JWTExpired) {
    const { claim, reason } = error;
    const wrong = reason === "check_failed" ? WRONG_CLAIMS[claim] : undefined;
    return wrong ?? `The token has no valid "${claim}" claim.`;
  }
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
