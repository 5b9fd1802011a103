import { GraphQLScalarType, Kind, print } from "graphql";
import { describe } from "../../wire/describe.ts";

const MAX = 2 ** 32 - 1;

/** An unsigned 32-bit integer. That of graphql-scalars has no such bound, and takes strings. */
export const GraphQLUnsignedInt = new GraphQLScalarType({
  name: "UnsignedInt",
  description: `A whole number from 0 to ${MAX}.`,
  serialize: (value) => check(value, describe),
  parseValue: (value) => check(value, describe),
  parseLiteral: (node) => check(node.kind === Kind.INT && Number(node.value), () => print(node)),
  extensions: {
    codegenScalarType: "number",
    jsonSchema: { type: "integer", format: "int64", minimum: 0, maximum: MAX },
  },
});

function check(value: unknown, show: (value: unknown) => string): number {
  if (typeof value === "number" && value === value >>> 0) return value;
  throw new TypeError(`${show(value)} is not an UnsignedInt: expected 0 to ${MAX}.`);
}
