import type { InputPath } from "../../errors/invalidInput.ts";
import { describe } from "../../wire/describe.ts";
import { explainRounding, findRoundedInteger } from "../../wire/roundedInteger.ts";
import type { Report } from "./readVariables.ts";

/** A string, with the colon that makes it a key, or a bracket or comma. */
const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}[\],]/g;

/**
 * Like `JSON.parse`, but reports a repeated key or a rounded integer, which that accepts silently.
 */
export function parseJson(text: string, path: InputPath, report: Report): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return report(path, `${path.length > 0 ? describe(text) : "The body"} is not valid JSON.`);
  }
  const repeated = findRepeatedKey(text);
  if (repeated) report([...path, ...repeated], "It is given more than once.");
  const rounded = findRoundedInteger(text);
  if (rounded) report(path, explainRounding(rounded));
  return value;
}

function findRepeatedKey(json: string): InputPath | undefined {
  /** The objects and arrays around the token, each with the key or index that was reached. */
  const open: { keys?: Set<string>; step: string | number }[] = [];
  for (const [token, string, colon] of json.matchAll(TOKEN)) {
    const current = open.at(-1)!;
    if (token === "{" || token === "[") open.push({ step: token === "{" ? "" : 0 });
    else if (token === "}" || token === "]") open.pop();
    else if (token === "," && typeof current.step === "number") current.step++;
    else if (colon) {
      current.step = JSON.parse(string!) as string;
      if (current.keys?.has(current.step)) return open.map(({ step }) => step);
      (current.keys ??= new Set()).add(current.step);
    }
  }
  return undefined;
}
