import {
  defaultFieldResolver,
  getNullableType,
  type GraphQLError,
  type GraphQLFieldResolver,
  type GraphQLOutputType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  isIntrospectionType,
  isListType,
  isObjectType,
  locatedError,
  OperationTypeNode,
  responsePathAsArray,
} from "graphql";
import { isIterableObject } from "graphql/jsutils/isIterableObject.js";
import { isPromise } from "graphql/jsutils/isPromise.js";
import { noteWrapper } from "../../api/execute/directResolvers.ts";
import type { ResponseMeter } from "../../data/memory/ResponseMeter.ts";
import { type ResolverContext, SESSION } from "../../data/session/ResolverContext.ts";
import { FIELD_BYTES, measureOf, PENDING } from "./measureOf.ts";

type Resolver = GraphQLFieldResolver<unknown, unknown>;

const metered = new WeakSet<GraphQLSchema>();
const located = new WeakMap<ResponseMeter, GraphQLError>();

/**
 * Wraps every resolver to count its part of the response. The general executor has no hook for
 * that, and by the time it has a result, aliases may have made a thousand copies of one value.
 */
export function meterFields(schema: GraphQLSchema): void {
  if (metered.has(schema)) return;
  metered.add(schema);
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || isIntrospectionType(type)) continue;
    for (const field of Object.values(type.getFields())) {
      const resolve = field.resolve ?? defaultFieldResolver;
      field.resolve = meteredResolver(resolve, field.type);
      noteWrapper(field.resolve, resolve);
    }
  }
}

function meteredResolver(resolve: Resolver, type: GraphQLOutputType): Resolver {
  const measure = measureOf(type);
  const isList = isListType(getNullableType(type));
  const count = (given: unknown, meter: ResponseMeter, info: GraphQLResolveInfo): unknown => {
    // A mutation's resolver may have done what no rollback undoes, such as sending an e-mail.
    if (isMutation(info)) meter.hasWritten = true;
    // A generator can be read only once.
    const value = isList && !Array.isArray(given) && isIterableObject(given) ? [...given] : given;
    const length = (info.path.key as string).length + '"":,'.length;
    const estimate = { length, isWide: false, structure: FIELD_BYTES };
    measure(value, estimate, meter, info);
    meter.printNow(estimate);
    return value;
  };

  return (parent, args, context, info) => {
    const meter = (context as Partial<ResolverContext> | undefined)?.[SESSION]?.store.meter;
    if (!meter) return resolve(parent, args, context, info);
    try {
      meter.throwIfRefused();
      if (isMutation(info)) meter.field = info.path.key as string;
      const value = resolve(parent, args, context, info);
      if (!isPromise(value)) return count(value, meter, info);
      const counted = Promise.resolve(value).then((settled) => count(settled, meter, info));
      const result = counted.catch((error: unknown) => fail(error, meter, info));
      // A refusal reaches the executor through the promise, which must not be left unhandled.
      meter.isRefusedAfter(() => meter.printNow(PENDING));
      return result;
    } catch (error) {
      return fail(error, meter, info);
    }
  };
}

/**
 * Counts and throws a field's error. After a refusal every field throws the same error, which has a
 * path so that the executor does not copy it.
 */
function fail(error: unknown, meter: ResponseMeter, info: GraphQLResolveInfo): never {
  if (!meter.isRefusedAfter(() => meter.printError(error, responsePathAsArray(info.path))))
    throw error;
  if (!located.has(meter)) located.set(meter, locatedError(error, info.fieldNodes, []));
  throw located.get(meter)!;
}

function isMutation({ path, operation }: GraphQLResolveInfo): boolean {
  return !path.prev && operation.operation === OperationTypeNode.MUTATION;
}
