import {
  getNullableType,
  type GraphQLEnumType,
  type GraphQLInputObjectType,
  type GraphQLInputType,
  type GraphQLNamedType,
  type GraphQLOutputType,
  type GraphQLScalarType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  isRequiredInputField,
  isScalarType,
} from "graphql";
import type { SelectedField, ResultShape } from "../../../api/documents/ResultShapes.ts";
import type { UuidOptions } from "../../../wire/uuid.ts";
import { type JsonSchema, scalarSchema, shortUuidSchema } from "./scalarSchema.ts";

interface Documented {
  description?: string | null | undefined;
  deprecationReason?: string | null | undefined;
}

/** Turns GraphQL types into JSON Schema. Enums and inputs are named, since filters are recursive. */
export class Schemas {
  readonly #uuid: UuidOptions;
  readonly #named = new Set<GraphQLEnumType | GraphQLInputObjectType>();

  constructor(uuid: UuidOptions) {
    this.#uuid = uuid;
  }

  input(type: GraphQLInputType): JsonSchema {
    return orNull(this.nonNullInput(type), type);
  }

  nonNullInput(inputType: GraphQLInputType): JsonSchema {
    const type = getNullableType(inputType);
    if (isListType(type)) return { type: "array", items: this.input(type.ofType) };
    return isScalarType(type) ? this.#scalar(type, "input") : this.#reference(type);
  }

  output(type: GraphQLOutputType, shapes: readonly ResultShape[]): JsonSchema {
    return orNull(this.nonNullOutput(type, shapes), type);
  }

  nonNullOutput(outputType: GraphQLOutputType, shapes: readonly ResultShape[]): JsonSchema {
    const type = getNullableType(outputType);
    if (isListType(type)) return { type: "array", items: this.output(type.ofType, shapes) };
    if (isScalarType(type)) return this.#scalar(type, "output");
    if (isEnumType(type)) return this.#reference(type);
    const objects = shapes.map((shape) => this.object(shape));
    return objects.length === 1 ? objects[0]! : { anyOf: objects };
  }

  object({ type, fields }: ResultShape): JsonSchema {
    const property = ({ definition, shapes }: SelectedField): JsonSchema =>
      definition.name === "__typename"
        ? { type: "string", const: type.name }
        : { ...this.output(definition.type, shapes), ...openApiDocsOf(definition) };
    return {
      type: "object",
      properties: Object.fromEntries(fields.map((field) => [field.key, property(field)])),
      required: fields.filter(({ isOptional }) => !isOptional).map(({ key }) => key),
    };
  }

  /** The named types that were referred to, and those to which they refer in turn. */
  components(): Record<string, JsonSchema> {
    const entries: [string, JsonSchema][] = [];
    for (const type of this.#named) {
      const schema = isInputObjectType(type) ? this.#inputObject(type) : enumSchema(type);
      entries.push([type.name, { ...openApiDocsOf(type), ...schema }]);
    }
    return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
  }

  #inputObject(type: GraphQLInputObjectType): JsonSchema {
    const fields = Object.values(type.getFields());
    return {
      type: "object",
      properties: Object.fromEntries(
        fields.map((field) => [field.name, { ...this.input(field.type), ...openApiDocsOf(field) }]),
      ),
      required: fields.filter(isRequiredInputField).map(({ name }) => name),
      additionalProperties: false,
      ...(type.isOneOf && { minProperties: 1, maxProperties: 1 }),
    };
  }

  #scalar(type: GraphQLScalarType, side: "input" | "output"): JsonSchema {
    const isShort = type.name === "UUID" && this.#uuid.format === "short";
    return isShort ? shortUuidSchema(side) : scalarSchema(type);
  }

  #reference(type: GraphQLEnumType | GraphQLInputObjectType): JsonSchema {
    this.#named.add(type);
    return referenceTo(type);
  }
}

export function referenceTo({ name }: Pick<GraphQLNamedType, "name">): JsonSchema {
  return { $ref: `#/components/schemas/${name}` };
}

/** A description and a deprecation for OpenAPI, which has no field for a deprecation's reason. */
export function openApiDocsOf({ description, deprecationReason }: Documented): JsonSchema {
  const text = [description, deprecationReason && `Deprecated: ${deprecationReason}`]
    .filter(Boolean)
    .join("\n\n");
  return {
    ...(text && { description: text }),
    ...(deprecationReason != null && { deprecated: true }),
  };
}

function enumSchema(type: GraphQLEnumType): JsonSchema {
  const values = type.getValues();
  const lines = values.flatMap((value) => {
    const { description } = openApiDocsOf(value) as Documented;
    return description ? `- \`${value.name}\`: ${description.replace(/\n+/g, " ")}` : [];
  });
  const description = [type.description, lines.join("\n")].filter(Boolean).join("\n\n");
  return {
    type: "string",
    enum: values.map(({ name }) => name),
    ...openApiDocsOf({ description }),
  };
}

function orNull(schema: JsonSchema, type: GraphQLInputType | GraphQLOutputType): JsonSchema {
  if (isNonNullType(type) || Object.keys(schema).length === 0) return schema;
  return typeof schema.type === "string" && !schema.enum
    ? { ...schema, type: [schema.type, "null"] }
    : { anyOf: [schema, { type: "null" }] };
}
