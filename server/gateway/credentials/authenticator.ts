import type { Services } from "../Services.ts";
import { BadCredential } from "./BadCredential.ts";
import type { Credential } from "./Credential.ts";
import { jwtVerifier } from "./jwtVerifier.ts";
import { keyVerifier } from "./keyVerifier.ts";

/** Answers at once if nothing has to be looked up. `db` has the rights of no viewer. */
export type Authenticate = (
  request: Request,
  db: object,
  incoming: unknown,
) => Credential | Promise<Credential>;

const BEARER = /^Bearer(?: +|$)/i;

/** Tries a request's bearer credential, else the JWT in its cookie, else the config's `viewer`. */
export function authenticator(services: Services): Authenticate {
  const { viewer, credentials } = services.config;
  const askConfig: Authenticate = (request, db, incoming) => {
    const found = viewer?.(request, db, incoming);
    return isThenable(found) ? Promise.resolve(found).then(unscoped) : unscoped(found);
  };
  if (!credentials) return askConfig;

  const { jwt, apiKeys } = credentials;
  const verifyJwt = jwt && jwtVerifier(jwt, services);
  const verifyKey = apiKeys && keyVerifier(apiKeys, services);

  return (request, db, incoming) => {
    const token = bearerToken(request);
    if (token !== undefined) {
      if (verifyKey && token.startsWith(`${apiKeys.prefix}_`)) return verifyKey(token, db);
      if (verifyJwt) return verifyJwt(token, db);
      // A project that has tokens of its own knows what to make of this one.
      if (viewer) return askConfig(request, db, incoming);
      throw new BadCredential("The API key is malformed.");
    }
    const cookie = jwt?.cookie?.(request);
    if (!cookie) return askConfig(request, db, incoming);
    return verifyJwt!(cookie, db).catch((error: unknown) => {
      if (error instanceof BadCredential) return askConfig(request, db, incoming);
      throw error;
    });
  };
}

function bearerToken({ headers }: Request): string | undefined {
  const header = headers.get("authorization");
  return header && BEARER.test(header) ? header.replace(BEARER, "") : undefined;
}

function unscoped(viewer: unknown): Credential {
  return { viewer, scopes: null };
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}
