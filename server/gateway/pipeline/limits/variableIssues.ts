import {
  type ASTNode,
  coerceInputValue,
  type ExecutionArgs,
  GraphQLError,
  type GraphQLInputType,
  typeFromAST,
  type VariableDefinitionNode,
} from "graphql";
import { invalidInputs, type Issue } from "../../errors/invalidInput.ts";

const MAX_ISSUES = 50;

/**
 * The type errors in one variable, each with its path. The executor's own errors have the path only
 * in their message.
 */
export function variableIssues(
  definition: VariableDefinitionNode,
  { schema, variableValues }: Pick<ExecutionArgs, "schema" | "variableValues">,
): Issue[] {
  const name = definition.variable.name.value;
  const issues: Issue[] = [];
  const type = typeFromAST(schema, definition.type) as GraphQLInputType;
  try {
    coerceInputValue(variableValues?.[name], type, (path, _value, error) => {
      issues.push({ path: [`$${name}`, ...path], message: (error.originalError ?? error).message });
      if (issues.length >= MAX_ISSUES) throw error; // Nothing else stops it.
    });
  } catch (error) {
    if (issues.length < MAX_ISSUES) throw error;
  }
  return issues;
}

/** Refuses the whole request, with the status of a document that fails validation. */
export function badInput(issues: readonly Issue[], node: ASTNode): GraphQLError {
  const { message, extensions } = invalidInputs(issues, { http: { status: 400, spec: true } });
  return new GraphQLError(message, { nodes: node, extensions });
}
