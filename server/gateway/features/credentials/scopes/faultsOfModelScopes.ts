import type { Datamodel } from "../../../model/datamodel/Datamodel.ts";
import { faultsOfScopeRule } from "./faultsOfScopeRule.ts";
import type { ScopeKeys } from "./ModelScopes.ts";

/** The fields and scopes that the models' `scopes` name, and that do not exist. */
export function faultsOfModelScopes(config: ScopeKeys, datamodel: Datamodel): string[] {
  return Object.entries(config.models).flatMap(([name, { scopes }]) => {
    const model = datamodel.models.get(name);
    if (!model || !scopes) return [];
    const place = `config.models.${name}.scopes`;
    const { fields, ...actions } = scopes;
    const rules = [actions, ...Object.values(fields)].flatMap((byAction) =>
      Object.values(byAction),
    );
    return [
      ...Object.keys(fields)
        .filter((field) => !model.fields.has(field))
        .map((field) => `${place}.fields: ${name} has no field ${field}.`),
      ...new Set(rules.flatMap((rule) => faultsOfScopeRule(place, rule, config))),
    ];
  });
}
