import { defaultFieldResolver, type GraphQLFieldResolver, type GraphQLSchema } from "graphql";
import { type ResolverContext, SESSION } from "../../data/session/ResolverContext.ts";
import { GatewayError } from "../../errors/GatewayError.ts";

type Resolver = GraphQLFieldResolver<unknown, Partial<ResolverContext> | undefined>;

/**
 * Makes each root field refuse a context that the gateway did not make. Limits, the scopes of
 * hand-written fields and the masking of errors are plug-ins, which another server would not run.
 */
export function refuseOtherServers(schema: GraphQLSchema): void {
  const subscription = schema.getSubscriptionType();
  for (const root of [schema.getQueryType(), schema.getMutationType(), subscription]) {
    for (const field of Object.values(root?.getFields() ?? {})) {
      field.resolve = refusing(field.resolve);
      if (root === subscription) field.subscribe = refusing(field.subscribe);
    }
  }
}

function refusing(resolve: Resolver = defaultFieldResolver): Resolver {
  return (root, args, context, info) => {
    if (context?.[SESSION]) return resolve(root, args, context, info);
    // A GraphQLError, so that the other server does not mask it.
    throw new GatewayError(
      "INTERNAL_ERROR",
      "gateway.schema cannot run in another server, which would skip the gateway's limits and " +
        "scopes. Call gateway.execute, or mount gateway.listener, gateway.handler or gateway.fetch.",
    );
  };
}
