import type { Logger } from "pino";
import { BadCredential } from "../../../pipeline/request/BadCredential.ts";
import type { Verifier } from "../../../pipeline/request/Credential.ts";
import { checkJwtSettings } from "./checkJwtSettings.ts";
import type { JwtSettings } from "./JwtConfig.ts";
import { scopesOfClaims } from "./scopesOfClaims.ts";

export function jwtVerifier(jwt: JwtSettings, scopes: readonly string[], logger: Logger): Verifier {
  const source = checkJwtSettings(jwt);
  const defined = new Set(scopes);
  const scopesOf = jwt.scopes ?? ((claims) => scopesOfClaims(claims, defined));
  // Only a gateway that accepts JWTs loads jose.
  const reader = import("./claimsReader.ts").then(({ claimsReader }) =>
    claimsReader(jwt, source, logger),
  );

  return async (token, db) => {
    const claims = await (await reader)(token);
    // Where the config defines no scopes, there is nothing to narrow a token to.
    const scopes = defined.size > 0 ? scopesOf(claims) : null;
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
