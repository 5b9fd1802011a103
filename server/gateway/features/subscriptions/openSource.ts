import {
  createSourceEventStream,
  type ExecutionArgs,
  type ExecutionResult,
  GraphQLError,
  locatedError,
} from "graphql";
import { collectFields } from "graphql/execution/collectFields.js";
import { buildExecutionContext } from "graphql/execution/execute.js";

/** The events of a subscription's field, or the reason why there are none. It never rejects. */
export async function openSource(
  args: ExecutionArgs,
): Promise<AsyncIterable<unknown> | ExecutionResult> {
  try {
    // Validation lets this pass, and graphql then fails on it with a TypeError.
    if (skipsItsField(args))
      return { errors: [new GraphQLError("A subscription cannot skip its one field.")] };
    return await createSourceEventStream(args);
  } catch (error) {
    return { errors: [locatedError(error, undefined)] };
  }
}

function skipsItsField(args: ExecutionArgs): boolean {
  const built = buildExecutionContext(args);
  if (!("schema" in built)) return false;
  const { schema, fragments, variableValues, operation } = built;
  const root = schema.getSubscriptionType()!;
  return collectFields(schema, fragments, variableValues, root, operation.selectionSet).size === 0;
}
