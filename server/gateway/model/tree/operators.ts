import type { InputPath } from "../../errors/invalidInput.ts";
import { LIKE_ESCAPE, type Operator, Param } from "./Filter.ts";
import { checkValue } from "./values/checkValue.ts";

export const OPERATORS = new Map<string, Operator>([
  ["equals", "="],
  ["lt", "<"],
  ["lte", "<="],
  ["gt", ">"],
  ["gte", ">="],
]);

const WILDCARDS = new Map<string, [before: string, after: string]>([
  ["contains", ["%", "%"]],
  ["startsWith", ["", "%"]],
  ["endsWith", ["%", ""]],
  ["string_contains", ["%", "%"]],
  ["string_starts_with", ["", "%"]],
  ["string_ends_with", ["%", ""]],
]);

const SPECIAL = new RegExp(`[%_${LIKE_ESCAPE}]`, "g");

/** The pattern for a text filter, in which the user's text has no wildcards. */
export function toPattern(key: string, text: unknown, path: InputPath): Param<string> | undefined {
  const wildcards = WILDCARDS.get(key);
  if (!wildcards) return undefined;
  const literal = checkValue({ scalar: "String" }, text, path) as string;
  return new Param(wildcards[0] + literal.replace(SPECIAL, `${LIKE_ESCAPE}$&`) + wildcards[1]);
}
