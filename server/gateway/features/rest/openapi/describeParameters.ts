import {
  getNamedType,
  getNullableType,
  type GraphQLInputType,
  isInputObjectType,
  isListType,
  print,
  valueFromASTUntyped,
} from "graphql";
import type { RouteParameter, Route } from "../routes/Route.ts";
import { descriptionOf } from "./descriptionOf.ts";
import { exampleOf } from "./exampleOf.ts";
import type { JsonSchema } from "./scalarSchema.ts";
import { openApiDocsOf, type Schemas } from "./Schemas.ts";

/** A route's path and query string parameters, for OpenAPI. */
export function describeParameters({ parameters }: Route, schemas: Schemas): object[] {
  return [...parameters.values()]
    .filter(({ place }) => place === "path" || place === "query")
    .map((parameter) => {
      const { name, place, type, isRequired, node } = parameter;
      const schema = schemas.nonNullInput(type);
      return {
        name,
        in: place,
        required: isRequired,
        ...docsOfParameter(parameter),
        ...encodingOf(type, {
          ...schema,
          ...(node.defaultValue && { default: valueFromASTUntyped(node.defaultValue) }),
        }),
      };
    });
}

export function describeBody({ parameters }: Route, schemas: Schemas): object | undefined {
  const all = [...parameters.values()];
  const content = (schema: JsonSchema, example: unknown): object => ({
    content: { "application/json": { schema, example } },
  });

  const whole = all.find(({ place }) => place === "wholeBody");
  if (whole) {
    return {
      description: docsOfParameter(whole).description,
      required: whole.isRequired,
      ...content(schemas.nonNullInput(whole.type), exampleOf(whole.type, schemas)),
    };
  }

  const keys = all.filter(({ place }) => place === "body");
  if (keys.length === 0) return undefined;
  const required = keys.filter(({ isRequired }) => isRequired);
  const schema = {
    type: "object",
    properties: Object.fromEntries(keys.map((key) => [key.name, propertyOf(key, schemas)])),
    required: required.map(({ name }) => name),
    additionalProperties: false,
  };
  const example = required.map(({ name, type }) => [name, exampleOf(type, schemas)] as const);
  return { required: required.length > 0, ...content(schema, Object.fromEntries(example)) };
}

function encodingOf(inputType: GraphQLInputType, schema: JsonSchema): object {
  const type = getNullableType(inputType);
  // Without an example, a reference page fills in every field of a filter.
  if (isInputObjectType(type)) return { style: "deepObject", explode: true, schema, example: {} };
  // OpenAPI has no style for these.
  if (isInputObjectType(getNamedType(type)))
    return { content: { "application/json": { schema, example: [] } } };
  if (isListType(type)) return { style: "form", explode: true, schema };
  return type.name === "JSON" ? { content: { "application/json": { schema } } } : { schema };
}

/**
 * A property of the body. Its default goes in the description, because openapi-typescript makes a
 * property with `default` required.
 */
function propertyOf(parameter: RouteParameter, schemas: Schemas): JsonSchema {
  const { defaultValue } = parameter.node;
  const note = defaultValue && `The default is \`${print(defaultValue)}\`.`;
  return { ...schemas.input(parameter.type), ...docsOfParameter(parameter, note) };
}

function docsOfParameter({ node, uses: [use] }: RouteParameter, note?: string): JsonSchema {
  const description = [descriptionOf(node) ?? use?.description, note].filter(Boolean).join(" ");
  return openApiDocsOf({ description, deprecationReason: use?.deprecationReason });
}
