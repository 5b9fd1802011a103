import type { JWTPayload } from "jose";
import type { Services } from "../Services.ts";
import { BadCredential } from "./BadCredential.ts";
import { checkJwtSettings } from "./checkJwtSettings.ts";
import type { Verifier } from "./Credential.ts";
import type { JwtSettings } from "./JwtConfig.ts";

export function jwtVerifier(jwt: JwtSettings, { config, logger }: Services): Verifier {
  const source = checkJwtSettings(jwt);
  const scopesOf = jwt.scopes ?? scopeClaim;
  // Only a gateway that accepts JWTs loads jose.
  const reader = import("./claimsReader.ts").then(({ claimsReader }) =>
    claimsReader(jwt, source, logger),
  );

  return async (token, db) => {
    const claims = await (await reader)(token);
    // Where the config defines no scopes, there is nothing to narrow a token to.
    const scopes = config.credentials?.scopes ? scopesOf(claims) : null;
    const viewer = (await jwt.viewer(claims, db)) ?? null;
    if (viewer === null) throw new BadCredential("The token is no longer valid.");
    return {
      viewer,
      // Anything but null narrows, so a function that returns undefined by mistake grants nothing.
      scopes: scopes === null ? null : new Set(scopes),
      expiresAt: new Date(claims.exp! * 1000),
    };
  };
}

/** RFC 8693 has the names in one string. Some issuers send a list. */
function scopeClaim({ scope }: JWTPayload): readonly string[] | null {
  if (scope === undefined) return null;
  if (typeof scope === "string") return scope.split(" ").filter(Boolean);
  if (Array.isArray(scope) && scope.every((name) => typeof name === "string")) return scope;
  throw new BadCredential('The token has no valid "scope" claim.');
}
