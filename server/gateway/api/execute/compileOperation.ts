import {
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLObjectType,
  type GraphQLOutputType,
  type GraphQLSchema,
  isLeafType,
  isListType,
  isNonNullType,
  type OperationDefinitionNode,
} from "graphql";
import { collectFields, collectSubfields } from "graphql/execution/collectFields.js";
import { type CompiledField, listCompleter, objectCompleter } from "./completers.ts";
import type { Completer } from "./Completion.ts";
import { directResolverOf } from "./directResolvers.ts";

/** Aliases and fragments can multiply a small document, so a larger one is not worth keeping. */
const MAX_FIELDS = 500;

class NotCompilable extends Error {}

/**
 * Compiles an operation: works out once what the general executor does for every field of every
 * row, namely which fields there are, their types, and the scalar that prints each. Undefined
 * unless all of the operation is derived.
 *
 * @param variables Only those of `@skip` and `@include` matter.
 */
export function compileOperation(
  schema: GraphQLSchema,
  operation: OperationDefinitionNode,
  fragments: Record<string, FragmentDefinitionNode>,
  variables: Record<string, unknown>,
): CompiledField[] | undefined {
  let count = 0;

  const compileFields = (
    parent: GraphQLObjectType,
    fields: Map<string, readonly FieldNode[]>,
  ): CompiledField[] =>
    Array.from(fields, ([key, nodes]) => {
      const name = nodes[0]!.name.value;
      if (++count > MAX_FIELDS) throw new NotCompilable();
      if (name === "__typename")
        return {
          key,
          nodes,
          definition: undefined,
          resolve: () => null,
          isNullable: false,
          complete: (_, { out }) => out.value(parent.name),
        };

      const definition = parent.getFields()[name];
      const resolve = definition && directResolverOf(definition);
      if (!resolve) throw new NotCompilable();
      const { type } = definition;
      return {
        key,
        nodes,
        definition,
        resolve,
        isNullable: !isNonNullType(type),
        complete: compileType(type, nodes, `${parent.name}.${name}`),
      };
    });

  const compileType = (
    type: GraphQLOutputType,
    nodes: readonly FieldNode[],
    coordinate: string,
  ): Completer => {
    const inner = isNonNullType(type) ? type.ofType : type;
    let complete: Completer;
    if (isLeafType(inner)) complete = (value, { out }) => out.value(inner.serialize(value));
    else if (isListType(inner))
      complete = listCompleter(
        compileType(inner.ofType, nodes, coordinate),
        nodes,
        !isNonNullType(inner.ofType),
      );
    else {
      const object = inner as GraphQLObjectType;
      complete = objectCompleter(
        compileFields(object, collectSubfields(schema, fragments, variables, object, nodes)),
      );
    }
    return (value, completion) => {
      if (value !== null && value !== undefined) return complete(value, completion);
      if (inner === type) return completion.out.value(null);
      throw new Error(`Cannot return null for non-nullable field ${coordinate}.`);
    };
  };

  try {
    const root = schema.getRootType(operation.operation);
    return root
      ? compileFields(
          root,
          collectFields(schema, fragments, variables, root, operation.selectionSet),
        )
      : undefined;
  } catch (error) {
    if (error instanceof NotCompilable) return undefined;
    throw error;
  }
}
