import {
  type ExecutionResult,
  getArgumentValues,
  type GraphQLError,
  type GraphQLResolveInfo,
  OperationTypeNode,
} from "graphql";
import type { CompiledField } from "./completers.ts";
import { Completion } from "./Completion.ts";
import { printedResult } from "./printedResult.ts";

export type Request = Pick<
  GraphQLResolveInfo,
  "schema" | "operation" | "fragments" | "variableValues" | "rootValue"
>;

/** Runs the root fields, a query's together and a mutation's in turn. The rest needs no waiting. */
export async function runOperation(
  fields: readonly CompiledField[],
  { schema, operation, fragments, variableValues, rootValue }: Request,
  context: unknown,
): Promise<ExecutionResult> {
  const parentType = schema.getRootType(operation.operation)!;
  const isQuery = operation.operation === OperationTypeNode.QUERY;
  const errors: GraphQLError[] = [];
  let isNull = false;

  const run = async (field: CompiledField): Promise<string> => {
    const { key, nodes, definition } = field;
    const completion = new Completion(context, errors);
    completion.path.push(key);
    try {
      const value: unknown = await definition?.resolve!(
        rootValue,
        getArgumentValues(definition, nodes[0]!, variableValues),
        context,
        {
          schema,
          operation,
          fragments,
          variableValues,
          rootValue,
          parentType,
          fieldName: definition.name,
          fieldNodes: nodes,
          returnType: definition.type,
          path: { prev: undefined, key, typename: parentType.name },
          trellisRawRows: isQuery,
        },
      );
      field.complete(value, completion);
    } catch (error) {
      completion.fail(error, { nodes, isNullable: true }, 0, 0);
      isNull ||= !field.isNullable;
    }
    return `"${key}":${completion.out.take()}`;
  };

  let members: string[] = [];
  if (isQuery && fields.length > 1) members = await Promise.all(fields.map(run));
  else for (const field of fields) if (!isNull) members.push(await run(field));

  const data = isNull ? "null" : `{${members.join()}}`;
  if (errors.length === 0) return printedResult(data);
  return { errors, data: JSON.parse(data) as ExecutionResult["data"] };
}
