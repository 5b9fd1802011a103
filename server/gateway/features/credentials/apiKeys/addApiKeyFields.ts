import type { Derivation } from "../../../api/schema/derivation/Derivation.ts";
import { type ResolverContext, SESSION } from "../../../data/session/ResolverContext.ts";
import { type IdentifiedContext, IDENTITY } from "../../../pipeline/request/Caller.ts";
import type { ApiKeySettings } from "./ApiKeysConfig.ts";
import { apiKeyTypes } from "./apiKeyTypes.ts";
import { createKey, DEFAULT_LIFETIME_DAYS } from "./createKey.ts";
import { findKeyModel } from "./findKeyModel.ts";
import { keyTable } from "./keyTable.ts";

/** The fields with which viewers list, create and revoke their own API keys. */
export function addApiKeyFields(
  d: Derivation,
  settings: ApiKeySettings,
  scopes: Record<string, string>,
): void {
  const { builder, config, datamodel } = d;
  const model = findKeyModel(datamodel, config, settings.model);
  const issuer = { settings, model, offered: Object.keys(scopes) };
  const { maxLifetimeDays, managedWith } = settings;
  const { ApiKey, CreatedApiKey, ApiScope } = apiKeyTypes(d, model, settings.prefix);

  const ownerIdOf = (context: ResolverContext): unknown => {
    const ownerId = context.viewer === null ? null : settings.ownerId(context.viewer);
    if (ownerId === null || ownerId === undefined)
      throw context[SESSION].rights.refusal("have API keys");
    return ownerId;
  };

  builder.queryFields((t) => ({
    apiKeys: t.field({
      type: [ApiKey],
      description: "Your API keys, the newest first. An expired one stays until it is revoked.",
      scopes: managedWith,
      resolve: (_root, _args, context) =>
        keyTable(context.db, model).findMany({
          where: { ownerId: ownerIdOf(context) },
          orderBy: [{ createdAt: "desc" }],
        }),
    }),
    apiScopes: t.field({
      type: [ApiScope],
      description: "The scopes that an API key can be given.",
      scopes: [],
      resolve: () => Object.entries(scopes),
    }),
  }));

  builder.mutationFields((t) => ({
    createApiKey: t.field({
      type: CreatedApiKey,
      description: "Creates an API key that acts for you, within its scopes.",
      scopes: managedWith,
      args: {
        name: t.arg.string({ required: true, description: "What the key is for." }),
        scopes: t.arg.stringList({ required: true, description: "Names from `apiScopes`." }),
        expiresAt: t.arg({
          type: "DateTime",
          description: `In ${Math.min(DEFAULT_LIFETIME_DAYS, maxLifetimeDays)} days by default, and in ${maxLifetimeDays} at most.`,
        }),
      },
      resolve(_root, requested, context) {
        const creator = (context as ResolverContext & IdentifiedContext)[IDENTITY].credential;
        return createKey(
          requested,
          { ownerId: ownerIdOf(context), creator, db: context.db },
          issuer,
        );
      },
    }),
    revokeApiKey: t.field({
      type: ApiKey,
      description: "Deletes one of your API keys, which stops working at once.",
      scopes: managedWith,
      args: { id: t.arg.id({ required: true }) },
      resolve: (_root, { id }, context) =>
        keyTable(context.db, model).delete({ where: { id, ownerId: ownerIdOf(context) } }),
    }),
  }));
}
