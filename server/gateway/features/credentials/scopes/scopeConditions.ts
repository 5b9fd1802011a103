import type { Config } from "../../../model/config/Config.ts";
import { meets, needsNoScope, type ScopeRule } from "../../../model/config/ScopeRule.ts";
import type { Model } from "../../../model/datamodel/Datamodel.ts";
import type { ExtraRules } from "../../../model/policy/ExtraRules.ts";
import type { Rule } from "../../../model/policy/Rule.ts";
import { type ScopeKeys, scopeRuleFor } from "./ModelScopes.ts";

/**
 * Turns the config's scopes into rules, which the guard enforces along with the others. Where the
 * config states no scope, a credential with scopes may write nothing, and read only what does not
 * depend on the viewer.
 */
export function scopeConditions({ credentials, models }: Config & ScopeKeys): ExtraRules {
  const settingsOf = new Map(credentials?.scopes ? Object.entries(models) : []);
  return {
    model(model, action) {
      const settings = settingsOf.get(model.name);
      if (!settings) return true;
      const isRead = action === "read" || action === "readByKey";
      const stated = scopeRuleFor(settings.scopes, isRead ? "read" : action);
      const isPublic = isRead && settings[action] === true;
      return toRule(model, stated ?? (isPublic ? [] : false));
    },
    field({ model, name }, action) {
      const { scopes, fieldRules, read, readByKey } = settingsOf.get(model.name) ?? {};
      const stated = scopeRuleFor(scopes?.fields[name], action);
      // A public model needs no scope, so no scope protects its private fields. They are closed.
      const isUncovered =
        action === "read" &&
        scopes?.read === undefined &&
        (read === true || readByKey === true) &&
        typeof fieldRules?.[name]?.read === "function";
      return toRule(model, stated ?? (isUncovered ? false : []));
    },
  };
}

function toRule(model: Model, needs: ScopeRule): Rule {
  if (needsNoScope(needs)) return true;
  const name = `config.models.${model.name}.scopes`;
  return [{ name, model, needs, evaluate: (_viewer, scopes) => meets(scopes, needs) }];
}
