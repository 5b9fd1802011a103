import {
  type ExecutionResult,
  getArgumentValues,
  type GraphQLError,
  type GraphQLResolveInfo,
  OperationTypeNode,
} from "graphql";
import type { CompiledField } from "./compileOperation.ts";
import { Completion } from "./Completion.ts";

export type Request = Pick<
  GraphQLResolveInfo,
  "schema" | "operation" | "fragments" | "variableValues" | "rootValue"
>;

/** Runs the root fields, a query's together and a mutation's in turn. The rest needs no waiting. */
export async function runOperation(
  fields: readonly CompiledField[],
  request: Request,
  context: unknown,
): Promise<ExecutionResult> {
  const { schema, operation, variableValues, rootValue } = request;
  const parentType = schema.getRootType(operation.operation)!;
  const errors: GraphQLError[] = [];
  const data: Record<string, unknown> = {};
  let isNull = false;

  const run = async ({
    key,
    nodes,
    definition,
    isNullable,
    complete,
  }: CompiledField): Promise<void> => {
    const completion = new Completion(context, errors);
    completion.path.push(key);
    data[key] = null; // Takes its place in the order of the document.
    try {
      const value: unknown = await definition?.resolve!(
        rootValue,
        getArgumentValues(definition, nodes[0]!, variableValues),
        context,
        {
          ...request,
          parentType,
          fieldName: definition.name,
          fieldNodes: nodes,
          returnType: definition.type,
          path: { prev: undefined, key, typename: parentType.name },
        },
      );
      data[key] = complete(value, completion);
    } catch (error) {
      completion.fail(error, nodes, true, 0);
      isNull ||= !isNullable;
    }
  };

  if (operation.operation === OperationTypeNode.QUERY && fields.length > 1)
    await Promise.all(fields.map(run));
  else for (const field of fields) if (!isNull) await run(field);

  const result = { data: isNull ? null : data };
  return errors.length > 0 ? { errors, ...result } : result;
}
