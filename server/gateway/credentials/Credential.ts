import type { Scopes } from "./ScopeRule.ts";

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
