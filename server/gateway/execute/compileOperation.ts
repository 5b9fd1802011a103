import {
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLField,
  type GraphQLObjectType,
  type GraphQLOutputType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  isLeafType,
  isListType,
  isNonNullType,
  type OperationDefinitionNode,
} from "graphql";
import { collectFields, collectSubfields } from "graphql/execution/collectFields.js";
import type { Completer } from "./Completion.ts";
import { isDirect } from "./directResolvers.ts";

export interface CompiledField {
  key: string;
  nodes: readonly FieldNode[];
  /** Undefined for `__typename`. */
  definition: GraphQLField<unknown, unknown> | undefined;
  isNullable: boolean;
  complete: Completer;
}

/** Aliases and fragments can multiply a small document, so a larger one is not worth keeping. */
const MAX_FIELDS = 500;
const NO_ARGS = Object.freeze({});

class NotCompilable extends Error {}

/**
 * Settles once what the executor works out for every field of every row: which fields there are,
 * their types, and the scalar that prints each. Undefined unless all of the operation is derived.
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
      if (++count > MAX_FIELDS || key === "__proto__") throw new NotCompilable();
      if (name === "__typename")
        return {
          key,
          nodes,
          definition: undefined,
          isNullable: false,
          complete: () => parent.name,
        };

      const definition = parent.getFields()[name];
      if (!definition || !isDirect(definition)) throw new NotCompilable();
      const { type } = definition;
      return {
        key,
        nodes,
        definition,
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
    if (isLeafType(inner)) complete = (value) => inner.serialize(value);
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
      if (inner === type) return null;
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

function objectCompleter(fields: readonly CompiledField[]): Completer {
  const steps = fields.map((field) => ({
    ...field,
    resolve: field.definition?.resolve ?? (() => null),
    // All that a direct resolver reads of it.
    info: { fieldNodes: field.nodes } as GraphQLResolveInfo,
  }));
  // Copies of one object share a hidden class, and are quick to fill and to stringify.
  const blank: Record<string, unknown> = Object.fromEntries(fields.map(({ key }) => [key, null]));

  return (parent, completion) => {
    const { path, context } = completion;
    const depth = path.length;
    const result = { ...blank };
    for (const step of steps) {
      path[depth] = step.key;
      try {
        result[step.key] = step.complete(
          step.resolve(parent, NO_ARGS, context, step.info),
          completion,
        );
      } catch (error) {
        completion.fail(error, step.nodes, step.isNullable, depth);
      }
    }
    if (steps.length > 0) path.pop();
    return result;
  };
}

function listCompleter(
  complete: Completer,
  nodes: readonly FieldNode[],
  isNullable: boolean,
): Completer {
  return (list, completion) => {
    const depth = completion.path.push(0) - 1;
    const result = (list as unknown[]).map((item, index) => {
      completion.path[depth] = index;
      try {
        return complete(item, completion);
      } catch (error) {
        return completion.fail(error, nodes, isNullable, depth);
      }
    });
    completion.path.pop();
    return result;
  };
}
