import type { Datamodel } from "../datamodel/Datamodel.ts";
import type { Config } from "./Config.ts";

/**
 * The names in a config that the schema lacks. A misspelt one would leave a field without the rule
 * that was meant for it.
 */
export function faultsOfNames(config: Config, datamodel: Datamodel): string[] {
  const faults: string[] = [];
  for (const name of Object.keys(config.enums)) {
    if (!datamodel.enums.some((type) => type.name === name)) {
      faults.push(`config.enums: the schema has no enum ${name}.`);
    }
  }
  for (const [modelName, settings] of Object.entries(config.models)) {
    const model = datamodel.models.get(modelName);
    if (!model) {
      faults.push(`config.models: the schema has no model ${modelName}.`);
      continue;
    }
    const check = (key: string, names: string[], kind: "field" | "column" | "relation"): void => {
      for (const name of names) {
        const field = model.fields.get(name);
        if (field && (kind === "field" || field.kind === kind)) continue;
        faults.push(`config.models.${modelName}.${key}: ${modelName} has no ${kind} ${name}.`);
      }
    };
    for (const key of ["fields", "inputs"] as const) {
      check(key, settings[key].only ?? settings[key].except ?? [], "field");
    }
    if (model.isView && (settings.hooks.onWrite ?? settings.hooks.afterCommit))
      faults.push(
        `config.models.${modelName}.hooks: ${modelName} is a view, which is never written.`,
      );
    check("writable", settings.writable ?? [], "field");
    check("readThrough", settings.readThrough, "relation");
    check("fieldRules", Object.keys(settings.fieldRules), "field");
    for (const key of ["validate", "fill", "uuid"] as const) {
      check(key, Object.keys(settings[key]), "column");
    }
  }
  return faults;
}
