import type { Blueprint } from "../api/schema/Blueprint.ts";
import { buildSchema } from "../api/schema/buildSchema.ts";
import { SetupError } from "../errors/SetupError.ts";
import { type FeatureKeys, FEATURES } from "../features/features.ts";
import { addComputed } from "../model/config/addComputed.ts";
import type { Config } from "../model/config/Config.ts";
import { faultsOfNames } from "../model/config/faultsOfNames.ts";
import { markSearched } from "../model/config/markSearched.ts";
import { markTrees } from "../model/config/markTrees.ts";
import { buildDatamodel } from "../model/datamodel/buildDatamodel.ts";
import type { Datamodel } from "../model/datamodel/Datamodel.ts";
import type { SchemaFile } from "../model/datamodel/readSchemaFiles.ts";
import { buildPolicies } from "../model/policy/buildPolicies.ts";
import { allExtraRules } from "../model/policy/ExtraRules.ts";
import type { FullConfig } from "./parseConfig.ts";

export type FullBlueprint = Blueprint<FeatureKeys>;

export function loadDatamodel(files: readonly SchemaFile[], config: Config): Datamodel {
  return buildDatamodel(files, {
    fallback: config.uuid.layout,
    of: ({ model, name }) =>
      new Map(Object.entries(config.models[model.name]?.uuid ?? {})).get(name),
  });
}

/** Checks the config against the Prisma schema, and builds the policies and the GraphQL schema. */
export function buildBlueprint(datamodel: Datamodel, config: FullConfig): FullBlueprint {
  const faults = [
    ...faultsOfNames(config, datamodel),
    ...markSearched(datamodel, config),
    ...markTrees(datamodel, config),
    ...FEATURES.flatMap((feature) => feature.check?.(config, datamodel) ?? []),
    // Last, so that no other key can name a computed field.
    ...addComputed(datamodel, config),
  ];
  if (faults.length > 0) throw new SetupError(faults.join("\n"));
  const extraRules = allExtraRules(FEATURES.flatMap((feature) => feature.rules?.(config) ?? []));
  const policies = buildPolicies(datamodel, config, extraRules);
  const schema = buildSchema({ config, datamodel, policies }, (d) => {
    for (const feature of FEATURES) feature.fields?.(d, config);
  });
  return { config, datamodel, policies, schema };
}
