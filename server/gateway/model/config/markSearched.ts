import { type Column, type Datamodel, nameOf } from "../datamodel/Datamodel.ts";
import type { Config } from "./Config.ts";

/** Notes on each model the columns of its `search`. Returns a message for each that is unfit. */
export function markSearched({ models }: Datamodel, config: Config): string[] {
  return [...models.values()].flatMap((model) => {
    const names = [...new Set(config.models[model.name]?.search)];
    const fields = names.map((name) => model.fields.get(name));
    const faults = fields.flatMap((field, index) => {
      if (!field) return `${model.name} has no column ${names[index]}.`;
      const isText = field.kind === "column" && field.scalar === "String" && !field.isList;
      return isText ? [] : `${nameOf(field)} is not a column of text.`;
    });
    model.searched = names.length > 0 && faults.length === 0 ? (fields as Column[]) : undefined;
    return faults.map((fault) => `config.models.${model.name}.search: ${fault}`);
  });
}
