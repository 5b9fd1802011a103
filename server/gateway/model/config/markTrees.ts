import type { Datamodel, Relation } from "../datamodel/Datamodel.ts";
import { whyNoTree } from "../tree/Walk.ts";
import type { Config } from "./Config.ts";

/** Notes on each model the relation of its `tree`. Returns a message for each that is unfit. */
export function markTrees({ models }: Datamodel, config: Config): string[] {
  return [...models.values()].flatMap((model) => {
    const name = config.models[model.name]?.tree;
    model.tree = undefined;
    if (name === undefined) return [];
    const taken = ["ancestors", "descendants"].find((field) => model.fields.has(field));
    const fault =
      whyNoTree(model, name) ??
      (taken && `It adds the field ${taken}, which ${model.name} has already. Rename that one.`);
    if (fault) return `config.models.${model.name}.tree: ${fault}`;
    model.tree = model.fields.get(name) as Relation;
    return [];
  });
}
