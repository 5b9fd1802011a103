import type { GraphQLSchema } from "graphql";
import type { Config } from "../../model/config/Config.ts";
import type { Datamodel } from "../../model/datamodel/Datamodel.ts";
import type { Policies } from "../../model/policy/Policies.ts";

/** All of a gateway that needs no database. `Keys` are a feature's own keys of the config. */
export interface Blueprint<Keys = unknown> {
  config: Config & Keys;
  datamodel: Datamodel;
  policies: Policies;
  schema: GraphQLSchema;
}
