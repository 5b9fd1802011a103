import {
  getNullableType,
  type GraphQLInputType,
  isEnumType,
  isInputObjectType,
  isListType,
  isRequiredInputField,
} from "graphql";
import type { Schemas } from "./Schemas.ts";

/** Example values, by a scalar's format or else its type. */
const EXAMPLES: Record<string, unknown> = {
  uuid: "6ccd780c-baba-1026-9564-5b8c656024db",
  "date-time": "2026-03-01T12:00:00.000Z",
  date: "2026-03-01",
  byte: "AQID",
  integer: 1,
  number: 1.5,
  boolean: true,
};

/** The smallest valid value of a type. Swagger UI's own example would hold every nested write. */
export function exampleOf(inputType: GraphQLInputType, schemas: Schemas): unknown {
  const type = getNullableType(inputType);
  if (isListType(type)) return [];
  if (isEnumType(type)) return type.getValues()[0]?.name;
  if (isInputObjectType(type)) {
    const fields = Object.values(type.getFields()).filter(isRequiredInputField);
    return Object.fromEntries(fields.map(({ name, type }) => [name, exampleOf(type, schemas)]));
  }
  const { examples, format, type: kind } = schemas.nonNullInput(type);
  const [own] = (examples ?? []) as unknown[];
  return own ?? EXAMPLES[String(format)] ?? EXAMPLES[String(kind)] ?? "text";
}
