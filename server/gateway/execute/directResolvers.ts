import { type GraphQLField, type GraphQLSchema, isObjectType } from "graphql";

declare module "graphql" {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- They must match the original's.
  interface GraphQLFieldExtensions<_TSource, _TContext, _TArgs> {
    /** Whether this root field reads all that is selected inside it before it resolves. */
    trellisRoot?: boolean;
  }
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- They must match the original's.
  interface GraphQLObjectTypeExtensions<_TSource, _TContext> {
    /** Whether every field of the type is the gateway's own. */
    trellisDerived?: boolean;
  }
}

const direct = new WeakSet<object>();

/** Notes the gateway's own resolvers, before any Yoga plug-in has had the chance to wrap them. */
export function noteDirectResolvers(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap())) {
    for (const { resolve, extensions } of isObjectType(type)
      ? Object.values(type.getFields())
      : []) {
      const isDerived =
        type.extensions.trellisDerived ?? extensions.trellisField ?? extensions.trellisRoot;
      if (resolve && isDerived && !extensions.pothosResolveWrapped) direct.add(resolve);
    }
  }
}

/** Whether a field runs the gateway's code alone. Below the root, that returns at once and takes no arguments. */
export function isDirect({ resolve }: GraphQLField<unknown, unknown>): boolean {
  return resolve !== undefined && direct.has(resolve);
}
