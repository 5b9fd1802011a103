import type { GraphQLSchema } from "graphql";
import type { Config } from "../../model/config/Config.ts";
import type { Datamodel } from "../../model/datamodel/Datamodel.ts";
import type { Policies } from "../../model/policy/Policies.ts";

/**
 * The parts of a gateway that are built without a database. `Keys` are a feature's own config keys.
 */
export interface Blueprint<Keys = unknown> {
  config: Config & Keys;
  datamodel: Datamodel;
  policies: Policies;
  schema: GraphQLSchema;
}
