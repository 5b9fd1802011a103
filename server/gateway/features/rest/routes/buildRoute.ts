import {
  type DefinitionNode,
  getNamedType,
  getNullableType,
  type GraphQLSchema,
  isLeafType,
  Kind,
  type OperationDefinitionNode,
  OperationTypeNode,
  print,
  validate,
} from "graphql";
import { ResultShapes } from "../../../api/documents/ResultShapes.ts";
import { withFragments } from "../../../api/documents/withFragments.ts";
import { SetupError } from "../../../errors/SetupError.ts";
import { findParameters } from "./findParameters.ts";
import { withPlace } from "./readOperations.ts";
import { METHODS, type RouteSettings } from "./RestConfig.ts";
import { parameterIn, type Route, segmentsOf, takesBody } from "./Route.ts";

const PATH = /^(\/([\w~-][\w.~:@-]*|\{\w+\}))+$/;

/** Throws a `SetupError` with a line for each fault. */
export function buildRoute(
  schema: GraphQLSchema,
  definitions: readonly DefinitionNode[],
  key: string,
  settings: RouteSettings,
): Route {
  const method = METHODS.find((method) => key.startsWith(`${method} `));
  const path = key.slice(key.indexOf(" ") + 1);
  if (!method || !PATH.test(path)) {
    throw new SetupError(
      `expected one of ${METHODS.join(", ")} and a path, such as "GET /posts/{id}".`,
    );
  }

  const operation = findOperation(definitions, settings.operation);
  const fragments = definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
  const document = withFragments(operation, fragments);
  if (operation.operation === OperationTypeNode.SUBSCRIPTION)
    throw new SetupError(`${settings.operation} is a subscription, and a route answers once.`);
  if (!schema.getRootType(operation.operation))
    throw new SetupError(`${settings.operation} is a mutation, and the schema has none.`);
  const errors = validate(schema, document);
  if (errors.length > 0) throw new SetupError(errors.map(withPlace).join("\n"));

  const shape = new ResultShapes(schema, [document]).shapesOf(operation)[0]!;
  const [first, second] = shape.fields;
  const inPath = segmentsOf(path).flatMap((segment) => parameterIn(segment) ?? []);
  const parameters = findParameters(schema, document, (name) => {
    if (inPath.includes(name)) return "path";
    if (settings.body === name) return "wholeBody";
    return takesBody(method) && settings.body === undefined ? "body" : "query";
  });
  const soleField = second || first?.isOptional ? undefined : first;
  const query = print(document);
  const route = {
    method,
    path,
    settings,
    operation,
    document,
    query,
    parameters,
    shape,
    soleField,
  };

  const faults = [...faultsOf(route, inPath)];
  if (faults.length > 0) throw new SetupError(faults.join("\n"));
  return route;
}

function findOperation(
  definitions: readonly DefinitionNode[],
  name: string,
): OperationDefinitionNode {
  const [operation, twin] = definitions
    .filter((node) => node.kind === Kind.OPERATION_DEFINITION)
    .filter((node) => node.name?.value === name);
  if (!operation) throw new SetupError(`no file of rest.operations has an operation ${name}.`);
  if (!twin) return operation;
  const [a, b] = [operation, twin].map(({ loc }) => `${loc!.source.name}:${loc!.startToken.line}`);
  throw new SetupError(`${a} and ${b} both have an operation ${name}.`);
}

function* faultsOf(route: Route, inPath: readonly string[]): Generator<string> {
  const { method, parameters, settings } = route;
  const { operation, body } = settings;
  if (method === "GET" && route.operation.operation === OperationTypeNode.MUTATION)
    yield `${operation} is a mutation, and a GET must change nothing.`;

  for (const [index, name] of inPath.entries()) {
    const type = parameters.get(name)?.type;
    if (inPath.indexOf(name) < index) yield `the path has {${name}} twice.`;
    else if (!type) yield `${operation} has no variable $${name} for the path's {${name}}.`;
    else if (!isLeafType(getNullableType(type)))
      yield `a path can hold a scalar or an enum, and $${name} is ${String(type)}.`;
  }

  if (body !== undefined) {
    if (!takesBody(method)) yield `a ${method} has no body.`;
    else if (!parameters.has(body)) yield `${operation} has no variable $${body} for the body.`;
    else if (inPath.includes(body)) yield `$${body} cannot be both in the path and the body.`;
  }

  for (const { name, type } of parameters.values())
    if (getNamedType(type).name === "Upload") yield `$${name} is a file, and a route takes JSON.`;
}
