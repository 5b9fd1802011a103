import type { Scopes } from "../../model/config/ScopeRule.ts";

/** What a request has proved about itself. */
export interface Credential {
  viewer: unknown;
  scopes: Scopes;
  /** Of an API key. */
  keyId?: string;
  expiresAt?: Date;
}

/** Throws a `BadCredential` unless the token is good. `db` has the rights of no viewer. */
export type Verifier = (token: string, db: object) => Promise<Credential>;

/**
 * Tells who sent a request, and without a promise if nothing has to be looked up. `db` has the
 * rights of no viewer.
 */
export type Authenticate = (
  request: Request,
  db: object,
  incoming: unknown,
) => Credential | Promise<Credential>;
