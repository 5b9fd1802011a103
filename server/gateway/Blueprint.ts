import type { GraphQLSchema } from "graphql";
import { checkConfigNames } from "./config/checkConfigNames.ts";
import type { Config } from "./config/parseConfig.ts";
import { buildDatamodel } from "./datamodel/buildDatamodel.ts";
import type { Datamodel } from "./datamodel/Datamodel.ts";
import type { SchemaFile } from "./datamodel/readSchemaFiles.ts";
import { buildPolicies } from "./policy/buildPolicies.ts";
import type { Policies } from "./policy/Policies.ts";
import { buildSchema } from "./schema/buildSchema.ts";
import "./schema/LinearValidationPlugin.ts";

/** All of a gateway that needs no database. */
export interface Blueprint {
  config: Config;
  datamodel: Datamodel;
  policies: Policies;
  schema: GraphQLSchema;
}

export function loadDatamodel(files: readonly SchemaFile[], config: Config): Datamodel {
  return buildDatamodel(files, {
    fallback: config.uuid.layout,
    of: ({ model, name }) =>
      new Map(Object.entries(config.models[model.name]?.uuid ?? {})).get(name),
  });
}

export function drawBlueprint(datamodel: Datamodel, config: Config): Blueprint {
  checkConfigNames(config, datamodel);
  const policies = buildPolicies(datamodel, config);
  return { config, datamodel, policies, schema: buildSchema(datamodel, config, policies) };
}
