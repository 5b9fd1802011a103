import type { InputPath } from "../../errors/invalidInput.ts";
import type { Limits } from "../../model/config/limits.ts";
import { checkInputDepth } from "../../pipeline/limits/checkInputs.ts";
import { describe } from "../../wire/describe.ts";
import type { Report } from "./readVariables.ts";

/** What was given under one name: `a=1&a=2` as texts, and `a[b]=1` as a child. */
export interface QueryStringNode {
  texts: string[];
  children: Map<string, QueryStringNode>;
}

const NAME = /^[^[\]]+(\[[^[\]]+\])*(\[\])?$/;

/** Parses a query string into a tree of texts. It uses maps, to rule out prototype pollution. */
export function parseQueryString(
  queryString: string,
  limits: Limits,
  report: Report,
): Map<string, QueryStringNode> {
  const root: QueryStringNode = { texts: [], children: new Map() };
  for (const pair of queryString.replaceAll("+", " ").split("&")) {
    if (pair === "") continue;
    const equals = pair.includes("=") ? pair.indexOf("=") : pair.length;
    const name = decode(pair.slice(0, equals), [], report);
    if (name === undefined) continue;
    const steps = name.match(/[^[\]]+/g) ?? [];
    // Reading an entry recurses, so this limit cannot wait for the operation's own check.
    checkInputDepth(describe(steps[0]), steps.length - 1, limits);
    if (!NAME.test(name)) {
      report([name], "Expected a name such as first or where[title][contains].");
      continue;
    }
    const text = decode(pair.slice(equals + 1), steps, report);
    if (text !== undefined) steps.reduce(childOf, root).texts.push(text);
  }
  return root.children;
}

/** Percent-decodes text, and reports bad UTF-8, which `URLSearchParams` would turn into U+FFFD. */
export function decode(text: string, path: InputPath, report: Report): string | undefined {
  try {
    return decodeURIComponent(text);
  } catch {
    return report(path, `${describe(text)} is not percent-encoded UTF-8.`);
  }
}

function childOf({ children }: QueryStringNode, name: string): QueryStringNode {
  if (!children.has(name)) children.set(name, { texts: [], children: new Map() });
  return children.get(name)!;
}
