import { z } from "zod";
import type {
  FieldName,
  GatewayTypes,
  ModelName,
  Scope,
} from "../../../model/config/GatewayTypes.ts";
import { recordSchema } from "../../../model/config/recordSchema.ts";
import { type ScopeRule, scopeRuleSchema } from "../../../model/config/ScopeRule.ts";

declare module "../../../model/config/GatewayConfig.ts" {
  interface ModelConfig<T extends GatewayTypes, M extends ModelName<T>> {
    /** The scopes that a credential needs for the model, or for one of its actions or fields. */
    scopes?: ModelScopes<FieldName<T, M>, Scope<T>>;
  }
}

type FieldAction = "read" | "create" | "update";

/** `write` stands for each of `create`, `update` and `delete` that is not given. */
type ByAction<Action extends string, Scope extends string> = {
  [A in Action | "write"]?: ScopeRule<Scope> | undefined;
};

/** One rule for everything, or one for each action. A field's rule is needed beside the model's. */
export type ModelScopes<Field, Scope extends string = string> =
  | ScopeRule<Scope>
  | (ByAction<FieldAction | "delete", Scope> & {
      fields?: { [F in Field & string]?: ScopeRule<Scope> | ByAction<FieldAction, Scope> };
    });

/** Spells one rule for everything as a rule for each action. */
function byAction(value: unknown): unknown {
  const isByAction =
    typeof value === "object" &&
    value !== null &&
    !Array.isArray(value) &&
    !("all" in value || "any" in value);
  return isByAction ? value : { read: value, write: value };
}

const rule = scopeRuleSchema.optional();
const actions = { read: rule, write: rule, create: rule, update: rule };

export const modelScopesSchema = z
  .preprocess(
    byAction,
    z.strictObject({
      ...actions,
      delete: rule,
      fields: recordSchema(z.preprocess(byAction, z.strictObject(actions))).prefault({}),
    }),
  )
  .optional();

/** The keys of the parsed config that are about scopes. */
export interface ScopeKeys {
  credentials?: { scopes?: Record<string, string> | undefined } | undefined;
  models: Record<string, { scopes?: z.output<typeof modelScopesSchema> }>;
}

export function scopeRuleFor(
  stated: ByAction<FieldAction | "delete", string> | undefined,
  action: FieldAction | "delete",
): ScopeRule | undefined {
  return action === "read" ? stated?.read : (stated?.[action] ?? stated?.write);
}
