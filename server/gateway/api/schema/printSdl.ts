import { type GraphQLSchema, lexicographicSortSchema, printSchema } from "graphql";

/** Prints a schema's SDL, sorted so that a diff shows only what changed. */
export function printSdl(schema: GraphQLSchema): string {
  return `${printSchema(lexicographicSortSchema(schema))}\n`;
}
