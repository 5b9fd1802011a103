import { type GraphQLSchema, lexicographicSortSchema, printSchema } from "graphql";

/** Sorted, so that a diff of two prints shows only what changed. */
export function printSdl(schema: GraphQLSchema): string {
  return `${printSchema(lexicographicSortSchema(schema))}\n`;
}
