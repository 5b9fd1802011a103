import {
  type ArgumentNode,
  type DocumentNode,
  type ExecutionArgs,
  getOperationAST,
  type GraphQLSchema,
  Kind,
  locatedError,
  type OperationDefinitionNode,
  separateOperations,
  TypeInfo,
  valueFromASTUntyped,
  visit,
  visitWithTypeInfo,
} from "graphql";
import type { Plugin } from "graphql-yoga";
import type { Limits } from "../config/limits.ts";
import { checkPageSize } from "../read/parsePaging.ts";

/** Refuses a page that is too large before any field runs, be it the last or inside a mutation. */
export function usePageLimits(limits: Limits): Plugin {
  const sizesByOperation = new WeakMap<OperationDefinitionNode, ArgumentNode[]>();
  return {
    onExecute({ args, setResultAndStopExecution }) {
      const { schema, document, operationName, variableValues } = args as ExecutionArgs;
      const operation = getOperationAST(document, operationName);
      if (!operation) return;
      let sizes = sizesByOperation.get(operation);
      if (!sizes) sizesByOperation.set(operation, (sizes = findSizes(schema, document, operation)));

      for (const argument of sizes) {
        const size = valueOf(argument, operation, variableValues ?? {});
        try {
          if (typeof size === "number") checkPageSize(argument.name.value, size, limits);
        } catch (error) {
          setResultAndStopExecution({ errors: [locatedError(error, argument)] });
          return;
        }
      }
    },
  };
}

function findSizes(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
): ArgumentNode[] {
  const sizes: ArgumentNode[] = [];
  const types = new TypeInfo(schema);
  const visitor = visitWithTypeInfo(types, {
    Argument(node) {
      const isSize = node.name.value === "first" || node.name.value === "last";
      if (isSize && types.getFieldDef()?.extensions.trellisPaged) sizes.push(node);
    },
  });
  visit(separateOperations(document)[operation.name?.value ?? ""]!, visitor);
  return sizes;
}

function valueOf(
  { value }: ArgumentNode,
  operation: OperationDefinitionNode,
  variables: Record<string, unknown>,
): unknown {
  if (value.kind !== Kind.VARIABLE) return valueFromASTUntyped(value);
  const name = value.name.value;
  if (Object.hasOwn(variables, name)) return variables[name];
  const fallback = operation.variableDefinitions?.find(
    ({ variable }) => variable.name.value === name,
  )?.defaultValue;
  return fallback && valueFromASTUntyped(fallback);
}
