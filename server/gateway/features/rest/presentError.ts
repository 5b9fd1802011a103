import type { GraphQLError } from "graphql";
import { type InputPath, invalidInputs, type Issue } from "../../errors/invalidInput.ts";
import type { RouteParameter, Route } from "./routes/Route.ts";

/** Rewrites an error for a REST caller, with paths that name the route's parameters. */
export function presentError(error: GraphQLError, route: Route | undefined): object {
  const { http: _, ...extensions } = error.extensions;
  if (!route || !Array.isArray(extensions.issues)) return { message: error.message, extensions };
  const issues = (extensions.issues as Issue[]).map((issue) => ({
    ...issue,
    path: pathInCall(issue.path, route, error.path !== undefined),
  }));
  return { message: invalidInputs(issues).message, extensions: { ...extensions, issues } };
}

/**
 * Maps an issue's path to a parameter. The executor's paths start at a `$variable`, and a field's
 * at one of its arguments.
 */
function pathInCall(path: InputPath, { parameters }: Route, isFromField: boolean): InputPath {
  const from = ({ name, place }: RouteParameter, rest: InputPath): InputPath =>
    place === "wholeBody" ? rest : [name, ...rest];
  const all = [...parameters.values()];
  const variable = all.find(({ name }) => `$${name}` === path[0]);
  if (variable) return from(variable, path.slice(1));
  if (!isFromField) return path;

  const [sole, other] = all.flatMap((parameter) => {
    const use = parameter.uses.find((use) => use.path.every((step, index) => step === path[index]));
    return use ? [from(parameter, path.slice(use.path.length))] : [];
  });
  return sole && !other ? sole : path;
}
