import { relative } from "node:path";
import {
  concatAST,
  type GraphQLSchema,
  KnownDirectivesRule,
  NoUnusedFragmentsRule,
  NoUnusedVariablesRule,
  parse,
  Source,
  specifiedRules,
  validate,
} from "graphql";
import { readTextFile } from "../../model/datamodel/readTextFile.ts";

const GRAPHQL_FILE = /\.(graphqls?|gqls?)$/;

/**
 * The validation rules that the generator skips too: a client may have directives of its own, and
 * fragments for its cache.
 */
const WAIVED = [KnownDirectivesRule, NoUnusedFragmentsRule, NoUnusedVariablesRule];
const RULES = specifiedRules.filter((rule) => !WAIVED.includes(rule));

/** Each place where an operation does not fit the schema, as `file:line:column: why`. */
export function findInvalidOperations(
  schema: GraphQLSchema,
  documents: readonly { location?: string; rawSDL?: string }[],
): string[] {
  const parsed = documents.flatMap(({ location, rawSDL }) => {
    if (!location || !rawSDL) return [];
    // The loader prints each document anew, so only the file itself has the right lines.
    const text = GRAPHQL_FILE.test(location) ? readTextFile(location) : rawSDL;
    return parse(new Source(text, relative(process.cwd(), location)));
  });
  return validate(schema, concatAST(parsed), RULES).map(({ source, locations, message }) => {
    const [place] = locations ?? [];
    if (!source || !place) return message;
    const position = GRAPHQL_FILE.test(source.name) ? `:${place.line}:${place.column}` : "";
    return `${source.name}${position}: ${message}`;
  });
}
