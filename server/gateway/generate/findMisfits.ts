import { readFileSync } from "node:fs";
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

/** As in the generator: a client may have directives of its own, and fragments for its cache. */
const WAIVED = [KnownDirectivesRule, NoUnusedFragmentsRule, NoUnusedVariablesRule];
const RULES = specifiedRules.filter((rule) => !WAIVED.includes(rule));

/** Each place where an operation does not fit the schema, as `file:line:column: why`. */
export function findMisfits(
  schema: GraphQLSchema,
  documents: readonly { location?: string; rawSDL?: string }[],
): string[] {
  const parsed = documents.flatMap(({ location, rawSDL }) =>
    location && rawSDL ? parse(inPlace(location, rawSDL)) : [],
  );
  return validate(schema, concatAST(parsed), RULES).map(({ source, locations, message }) => {
    const [place] = locations ?? [];
    return source && place ? `${source.name}:${place.line}:${place.column}: ${message}` : message;
  });
}

/** Blanks out the code before a `gql` template, so that its lines are those of its file. */
function inPlace(path: string, text: string): Source {
  const file = readFileSync(path, "utf8");
  const before = file.slice(0, Math.max(file.indexOf(text), 0)).replace(/[^\n]/g, " ");
  return new Source(before + text, relative(process.cwd(), path));
}
