import {
  type ASTNode,
  type DocumentNode,
  type ExecutionArgs,
  type ExecutionResult,
  GraphQLError,
  type GraphQLSchema,
  isValueNode,
  Kind,
  visit,
} from "graphql";
import { type GraphQLParams, isAsyncIterable, type Plugin } from "graphql-yoga";
import { type InputPath, invalidInputs } from "../../errors/invalidInput.ts";
import { badInput, variableIssues } from "../limits/variableIssues.ts";
import { dropPrototypes } from "./dropPrototypes.ts";

/**
 * A bad value is a `VALIDATION_ERROR` with its path, whether it came inline or as a variable. A
 * field that a variable leaves out is never taken for one.
 */
export function useInputErrors(): Plugin {
  return {
    onValidate({ params, context }) {
      const document = params.documentAST as DocumentNode;
      return ({ valid, result, setResult }) => {
        if (valid) {
          // Before execution, because the limits coerce a large variable.
          const { operationName, variables } = (context as { params?: GraphQLParams }).params ?? {};
          const schema = params.schema as GraphQLSchema;
          return dropPrototypes({ schema, document, operationName, variableValues: variables });
        }
        const paths = inputPaths(document);
        setResult((result as GraphQLError[]).map((error) => explainLiteral(error, paths)));
      };
    },
    onExecute({ args }) {
      dropPrototypes(args);
      return { onExecuteDone: explainResult };
    },
    onSubscribe({ args }) {
      dropPrototypes(args);
      return { onSubscribeResult: explainResult };
    },
  };
}

interface Outcome {
  args: ExecutionArgs;
  result: ExecutionResult | AsyncIterable<unknown>;
  setResult: (result: ExecutionResult) => void;
}

function explainResult({ args, result, setResult }: Outcome): void {
  if (isAsyncIterable(result) || !result.errors) return;
  if (result.data !== undefined) {
    const errors = result.errors.map((error) => explainArgument(error, args.document));
    setResult({ ...result, errors });
    return;
  }
  // The executor's final error, which says that there were too many, has no node.
  const definitions = new Set(result.errors.flatMap((error) => error.nodes?.[0] ?? []));
  const nodes = [...definitions];
  if (nodes.length === 0 || !nodes.every((node) => node.kind === Kind.VARIABLE_DEFINITION)) return;
  setResult({ errors: nodes.map((node) => badInput(variableIssues(node, args), node)) });
}

function explainLiteral(error: GraphQLError, paths: ReadonlyMap<ASTNode, InputPath>): GraphQLError {
  const [node, other] = error.nodes ?? [];
  const path = node && !other && node.kind !== Kind.VARIABLE && paths.get(node);
  if (!path || error.extensions.code === "VALIDATION_ERROR") return error;
  return badInput([{ path, message: (error.originalError ?? error).message }], node);
}

/** A variable with a default may stand where null may not, so its null is found only as fields run. */
function explainArgument(error: GraphQLError, document: DocumentNode): GraphQLError {
  const [node] = error.nodes ?? [];
  const path =
    node && isValueNode(node) && !error.extensions.code && inputPaths(document).get(node);
  if (!path) return error;
  const { message, extensions } = invalidInputs([{ path, message: error.message }]);
  return new GraphQLError(message, { nodes: node, path: error.path, extensions });
}

/** The path of every value in a document, from its argument's name, or its variable's. */
function inputPaths(document: DocumentNode): Map<ASTNode, InputPath> {
  const paths = new Map<ASTNode, InputPath>();
  const record = (node: ASTNode, path: InputPath): void => {
    if (isValueNode(node)) paths.set(node, path);
    if (node.kind === Kind.LIST)
      node.values.forEach((value, index) => record(value, [...path, index]));
    if (node.kind !== Kind.OBJECT) return;
    for (const field of node.fields) {
      paths.set(field, [...path, field.name.value]);
      record(field.value, [...path, field.name.value]);
    }
  };
  visit(document, {
    Argument: ({ name, value }) => record(value, [name.value]),
    VariableDefinition: ({ variable, defaultValue }) =>
      defaultValue && record(defaultValue, [`$${variable.name.value}`]),
  });
  return paths;
}
