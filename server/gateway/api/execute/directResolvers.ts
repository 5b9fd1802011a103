import {
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLSchema,
  isObjectType,
} from "graphql";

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

type Resolver = GraphQLFieldResolver<unknown, unknown>;

/** By the resolver that a field has, the one that a compiled operation calls. */
const direct = new WeakMap<Resolver, Resolver>();

/**
 * Notes the gateway's own resolvers, before any Yoga plug-in has had the chance to wrap them. A
 * derived field needs a `resolve` of its own to be compiled, and Pothos's `t.expose` gives it none.
 */
export function noteDirectResolvers(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap())) {
    for (const { resolve, extensions } of isObjectType(type)
      ? Object.values(type.getFields())
      : []) {
      const isDerived =
        type.extensions.trellisDerived ?? extensions.trellisField ?? extensions.trellisRoot;
      if (resolve && isDerived && !extensions.pothosResolveWrapped) direct.set(resolve, resolve);
    }
  }
}

/** Notes a wrapper of the gateway's own, whose work a compiled operation does by itself. */
export function noteWrapper(wrapper: Resolver, inner: Resolver): void {
  if (direct.has(inner)) direct.set(wrapper, inner);
}

/** A field's resolver, if it is the gateway's code alone. Below the root, that returns at once and takes no arguments. */
export function directResolverOf({
  resolve,
}: GraphQLField<unknown, unknown>): Resolver | undefined {
  return resolve && direct.get(resolve);
}
