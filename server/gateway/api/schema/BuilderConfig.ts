import type { GraphQLSchema } from "graphql";
import { z } from "zod";
import type { GatewayTypes } from "../../model/config/GatewayTypes.ts";

declare module "../../model/config/GatewayConfig.ts" {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- They must match the original's.
  interface GatewayConfig<T extends GatewayTypes> {
    /**
     * A Pothos builder that you already have, once its modules are imported. Its schema is served
     * as it is, under the policies, and the models that it has no type for are derived beside it.
     */
    builder?: { toSchema(): GraphQLSchema };
  }
}

export const builderSchema = z
  .custom<object>(
    (value) => "configStore" in Object(value),
    "expected a Pothos builder, and not the schema that it builds",
  )
  .optional();

export interface BuilderKeys {
  builder?: z.output<typeof builderSchema>;
}
