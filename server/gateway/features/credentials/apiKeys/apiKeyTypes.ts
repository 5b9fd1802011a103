import type { ObjectRef } from "@pothos/core";
import type { Derivation, Types } from "../../../api/schema/derivation/Derivation.ts";
import { SetupError } from "../../../errors/SetupError.ts";
import type { Model } from "../../../model/datamodel/Datamodel.ts";
import type { CreatedKey } from "./createKey.ts";
import { scopesOf, type StoredKey } from "./keyTable.ts";

interface ApiKeyTypes {
  ApiKey: ObjectRef<Types, StoredKey>;
  CreatedApiKey: ObjectRef<Types, CreatedKey>;
  ApiScope: ObjectRef<Types, [name: string, description: string]>;
}

export function apiKeyTypes(
  { builder, registry }: Derivation,
  model: Model,
  prefix: string,
): ApiKeyTypes {
  const register = (name: string): string => {
    try {
      return registry.register("type", name, model);
    } catch {
      // The usual advice is to rename the later party, but these names are fixed.
      throw new SetupError(
        `config.credentials.apiKeys needs the type name "${name}". ` +
          "Give the model or enum that has it another name in the config.",
      );
    }
  };

  const ApiKey = builder.objectRef<StoredKey>(register("ApiKey")).implement({
    description: "Lets a program act for a user, within its scopes.",
    fields: (t) => ({
      id: t.exposeID("id"),
      name: t.exposeString("name"),
      hint: t.string({
        description: "How the secret starts, which is safe to show.",
        resolve: ({ id }) => `${prefix}_${id.slice(0, 8)}…`,
      }),
      scopes: t.stringList({ resolve: scopesOf }),
      createdAt: t.expose("createdAt", { type: "DateTime" }),
      expiresAt: t.expose("expiresAt", { type: "DateTime" }),
      lastUsedAt: t.expose("lastUsedAt", {
        type: "DateTime",
        nullable: true,
        description: "To within a minute. Null if the key was never used.",
      }),
    }),
  });

  const CreatedApiKey = builder.objectRef<CreatedKey>(register("CreatedApiKey")).implement({
    description: "A new API key, with its secret.",
    fields: (t) => ({
      secret: t.exposeString("secret", {
        description: "To send as `Authorization: Bearer`. It cannot be shown again.",
      }),
      apiKey: t.expose("apiKey", { type: ApiKey }),
    }),
  });

  const ApiScope = builder.objectRef<[string, string]>(register("ApiScope")).implement({
    description: "Something that an API key can be allowed to do.",
    fields: (t) => ({
      name: t.string({ resolve: ([name]) => name }),
      description: t.string({ resolve: ([, description]) => description }),
    }),
  });

  return { ApiKey, CreatedApiKey, ApiScope };
}
