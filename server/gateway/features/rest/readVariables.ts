import { invalidInputs, type InputPath, type Issue } from "../../errors/invalidInput.ts";
import type { Limits } from "../../model/config/limits.ts";
import { fromText } from "./fromText.ts";
import { parseJson } from "./parseJson.ts";
import { decode, parseQueryString } from "./parseQueryString.ts";
import { type RouteParameter, parameterIn, type Route, segmentsOf } from "./routes/Route.ts";

export type Report = (path: InputPath, message: string) => undefined;

const MAX_ISSUES = 50;

const PLACES: Record<RouteParameter["place"], string> = {
  path: "in the path",
  query: "in the query string",
  body: "in the body",
  wholeBody: "as the whole body",
};

/**
 * Gathers a call's parameters into variables, in their wire form. Whether each value fits its type
 * is left to the executor and the scalars, as it is for any operation.
 */
export function readVariables(
  route: Route,
  { path, queryString }: { path: string; queryString: string },
  body: string,
  limits: Limits,
): Record<string, unknown> {
  const variables = Object.create(null) as Record<string, unknown>;
  const issues: Issue[] = [];
  const report: Report = (path, message) => {
    if (issues.length < MAX_ISSUES) issues.push({ path, message });
  };
  const expected = (name: string, place: RouteParameter["place"]): RouteParameter | undefined => {
    const parameter = route.parameters.get(name);
    if (parameter?.place === place) return parameter;
    return report([name], parameter ? `Give it ${PLACES[parameter.place]}.` : unknown(route));
  };

  const given = segmentsOf(path);
  segmentsOf(route.path).forEach((segment, index) => {
    const name = parameterIn(segment);
    const text = name && decode(given[index]!, [name], report);
    if (!name || text === undefined) return;
    const entry = { texts: [text], children: new Map() };
    variables[name] = fromText(entry, route.parameters.get(name)!.type, [name], report);
  });

  for (const [name, entry] of parseQueryString(queryString, limits, report)) {
    const parameter = expected(name, "query");
    if (parameter) variables[name] = fromText(entry, parameter.type, [name], report);
  }

  const json = body.trim() === "" ? undefined : parseJson(body, [], report);
  if (route.settings.body !== undefined) {
    if (json !== undefined) variables[route.settings.body] = json;
  } else if (typeof (json ?? {}) !== "object" || Array.isArray(json)) {
    report([], "The body must be a JSON object.");
  } else {
    for (const [name, value] of Object.entries(json ?? {}))
      if (expected(name, "body")) variables[name] = value;
  }

  const isNamed = (name: string): boolean => issues.some(({ path }) => path[0] === name);
  const isBodyUnread = issues.some(({ path }) => path.length === 0);
  for (const { name, place, isRequired } of route.parameters.values()) {
    if (!isRequired || name in variables || isNamed(name)) continue;
    if (place === "query" || !isBodyUnread) report([name], `It is required, ${PLACES[place]}.`);
  }
  if (issues.length > 0) throw invalidInputs(issues);
  return variables;
}

function unknown({ parameters }: Route): string {
  const names = [...parameters.values()]
    .filter(({ place }) => place === "query" || place === "body")
    .map(({ name }) => name);
  return `There is no such parameter. This route takes ${names.join(", ") || "none"}.`;
}
