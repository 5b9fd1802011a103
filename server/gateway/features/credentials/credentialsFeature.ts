import type { Feature } from "../../pipeline/services/Feature.ts";
import { addApiKeyFields } from "./apiKeys/addApiKeyFields.ts";
import { authenticator } from "./authenticator.ts";
import { type CredentialsKeys, credentialsSchema } from "./CredentialsConfig.ts";
import { readJwtSecret } from "./jwt/checkJwtSettings.ts";
import { faultsOfModelScopes } from "./scopes/faultsOfModelScopes.ts";
import { faultsOfScopeRule } from "./scopes/faultsOfScopeRule.ts";
import { modelScopesSchema } from "./scopes/ModelScopes.ts";
import { scopeConditions } from "./scopes/scopeConditions.ts";
import { useScopes } from "./scopes/useScopes.ts";
import { securityOf } from "./securityOf.ts";
import { securitySchemes } from "./securitySchemes.ts";

/** Accepts JWTs and API keys, and enforces their scopes. */
export const credentialsFeature: Feature<CredentialsKeys> = {
  config: { credentials: credentialsSchema },
  modelConfig: { scopes: modelScopesSchema },
  secrets: ({ credentials }) =>
    credentials?.jwt && { credentials: { ...credentials, jwt: readJwtSecret(credentials.jwt) } },
  check: (config, datamodel) => [
    ...faultsOfModelScopes(config, datamodel),
    ...faultsOfScopeRule(
      "config.credentials.apiKeys.managedWith",
      config.credentials?.apiKeys?.managedWith,
      config,
    ),
  ],
  rules: scopeConditions,
  fields: (d, { credentials }) =>
    credentials?.apiKeys && addApiKeyFields(d, credentials.apiKeys, credentials.scopes!),
  authenticate: authenticator,
  plugins: (services) => ({ admit: useScopes(services) }),
  openApi: (blueprint) => ({
    ...(blueprint.config.credentials && { securitySchemes: securitySchemes(blueprint.config) }),
    forOperation: (operation, document) => ({
      security: securityOf(blueprint, document, operation),
    }),
  }),
};
