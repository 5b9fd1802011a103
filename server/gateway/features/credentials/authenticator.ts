import { BadCredential } from "../../pipeline/request/BadCredential.ts";
import type { Authenticate } from "../../pipeline/request/Credential.ts";
import type { Services } from "../../pipeline/services/Services.ts";
import { keyVerifier } from "./apiKeys/keyVerifier.ts";
import type { CredentialsKeys } from "./CredentialsConfig.ts";
import { jwtVerifier } from "./jwt/jwtVerifier.ts";

const BEARER = /^Bearer(?: +|$)/i;

/** Tries a request's bearer credential, else the JWT in its cookie, else the config's `viewer`. */
export function authenticator(
  services: Services<CredentialsKeys>,
  next: Authenticate,
): Authenticate {
  const { viewer, credentials } = services.config;
  if (!credentials) return next;

  const { jwt, apiKeys } = credentials;
  const verifyJwt = jwt && jwtVerifier(jwt, Object.keys(credentials.scopes ?? {}), services.logger);
  const verifyKey = apiKeys && keyVerifier(apiKeys, services);

  return (request, db, incoming) => {
    const token = bearerToken(request);
    if (token !== undefined) {
      if (verifyKey && token.startsWith(`${apiKeys.prefix}_`)) return verifyKey(token, db);
      if (verifyJwt) return verifyJwt(token, db);
      // The config's `viewer` may accept bearer tokens of its own.
      if (viewer) return next(request, db, incoming);
      throw new BadCredential("The API key is malformed.");
    }
    const cookie = jwt?.cookie?.(request);
    if (!cookie) return next(request, db, incoming);
    return verifyJwt!(cookie, db).catch((error: unknown) => {
      if (error instanceof BadCredential) return next(request, db, incoming);
      throw error;
    });
  };
}

function bearerToken({ headers }: Request): string | undefined {
  const header = headers.get("authorization");
  return header && BEARER.test(header) ? header.replace(BEARER, "") : undefined;
}
