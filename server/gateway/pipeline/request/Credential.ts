import type { Scopes } from "../../model/config/ScopeRule.ts";

/** The outcome of authentication: who sent a request, and with which scopes. */
export interface Credential {
  viewer: unknown;
  scopes: Scopes;
  /** The id of the API key, if the request used one. */
  keyId?: string;
  expiresAt?: Date;
}

/** Throws a `BadCredential` unless the token is valid. `db` has an anonymous visitor's rights. */
export type Verifier = (token: string, db: object) => Promise<Credential>;

/**
 * Authenticates a request. It returns no promise if nothing has to be looked up. `db` has an
 * anonymous visitor's rights.
 */
export type Authenticate = (
  request: Request,
  db: object,
  incoming: unknown,
) => Credential | Promise<Credential>;
