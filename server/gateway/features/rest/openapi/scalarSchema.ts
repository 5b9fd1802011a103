import type { GraphQLScalarType } from "graphql";

export type JsonSchema = Record<string, unknown>;

const LONG_UUID = "[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}";
const SHORT_UUID = "[1-9a-km-zA-HJ-NP-Z]{22}";

const text = (format: string, more: JsonSchema = {}): JsonSchema => ({
  type: "string",
  format,
  ...more,
});

const SCHEMAS: Record<string, JsonSchema> = {
  String: { type: "string" },
  ID: { type: "string" },
  Boolean: { type: "boolean" },
  Int: { type: "integer", format: "int32" },
  Float: { type: "number", format: "double" },
  UUID: text("uuid"),
  DateTime: text("date-time"),
  Date: text("date"),
  LocalTime: text("time-local", { examples: ["09:30:00"] }),
  BigInt: text("bigint", { pattern: "^-?[0-9]+$", examples: ["9007199254740993"] }),
  Decimal: text("decimal", { examples: ["1.98"] }),
  Bytes: text("byte", { contentEncoding: "base64" }),
  JSON: {},
};

/**
 * A scalar's JSON Schema. A custom scalar can give one in `extensions.jsonSchema`, as those of
 * graphql-scalars do. Otherwise any value is allowed.
 */
export function scalarSchema({ name, extensions }: GraphQLScalarType): JsonSchema {
  if (Object.hasOwn(SCHEMAS, name)) return SCHEMAS[name]!;
  return (extensions.jsonSchema as JsonSchema | undefined) ?? {};
}

/**
 * The schema of a short UUID. With the format `uuid`, a generated client would refuse to parse it.
 */
export function shortUuidSchema(side: "input" | "output"): JsonSchema {
  return text("short-uuid", {
    pattern: side === "input" ? `^(${SHORT_UUID}|${LONG_UUID})$` : `^${SHORT_UUID}$`,
    examples: ["erfHPj65533WJ5nDWshbAx"],
  });
}
