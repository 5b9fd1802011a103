import { z } from "zod";
import type { GatewayTypes, Scope } from "../../model/config/GatewayTypes.ts";
import { type ApiKeysConfig, apiKeysSchema } from "./apiKeys/ApiKeysConfig.ts";
import { type JwtConfig, jwtSchema } from "./jwt/JwtConfig.ts";
import type { ScopeKeys } from "./scopes/ModelScopes.ts";

// It adds `scopes` to the options of a Pothos field.
import "./scopes/fieldScopes.ts";

declare module "../../model/config/GatewayConfig.ts" {
  interface GatewayConfig<T extends GatewayTypes> {
    /** JWTs, API keys, and the scopes that they may carry. */
    credentials?: CredentialsConfig<T>;
  }
}

export interface CredentialsConfig<T extends GatewayTypes> {
  /**
   * Every scope, with a description for whoever grants it. Once scopes are defined, a credential
   * that has a list of scopes can do only what the config allows to those scopes.
   */
  scopes?: Record<Scope<T>, string>;
  /** Accepts JSON Web Tokens, signed with a shared secret or with a published key. */
  jwt?: JwtConfig<T>;
  /** Accepts API keys, and derives the fields with which users manage theirs. Needs `scopes`. */
  apiKeys?: ApiKeysConfig<T>;
}

/** OAuth's syntax for a scope, so that a name fits in a `scope` claim and in a header. */
const SCOPE_NAME = /^[!#-[\]-~]+$/;

export const credentialsSchema = z
  .strictObject({
    scopes: z
      .record(z.string().regex(SCOPE_NAME), z.string(), {
        error: ({ code }) =>
          code === "invalid_key"
            ? "expected a name in ASCII, without spaces, quotes or backslashes"
            : undefined,
      })
      .refine((scopes) => Object.keys(scopes).length > 0, "expected at least one scope")
      .optional(),
    jwt: jwtSchema.optional(),
    apiKeys: apiKeysSchema.optional(),
  })
  .refine(({ jwt, apiKeys }) => jwt ?? apiKeys, "expected jwt, apiKeys or both")
  .refine(({ apiKeys, scopes }) => !apiKeys || scopes, "apiKeys needs scopes to give to its keys")
  .optional();

export interface CredentialsKeys extends ScopeKeys {
  credentials?: z.output<typeof credentialsSchema>;
}
