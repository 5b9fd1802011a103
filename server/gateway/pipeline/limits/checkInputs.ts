import { Kind, type ValueNode } from "graphql";
import type { Limits } from "../../model/config/limits.ts";
import { overLimit } from "./overLimit.ts";

/** A string counts as one more value for every this many characters. */
const CHARACTERS_PER_VALUE = 100;

/** How many values an operation holds inline, and how it uses each variable. */
export interface InputCounts {
  values: number;
  variables: Map<string, Usage>;
}

/** How often a value is used, and inside how many lists and objects at most. */
interface Usage {
  uses: number;
  depth: number;
}

const ONCE: Usage = { uses: 1, depth: 0 };

/** Adds an inline value to `inputs`. */
export function checkLiteral(
  name: string,
  literal: ValueNode,
  inputs: InputCounts,
  limits: Limits,
  usage = ONCE,
): void {
  const visit = (node: ValueNode, depth: number): void => {
    inputs.values += usage.uses * (node.kind === Kind.STRING ? weightOf(node.value) : 1);
    if (node.kind === Kind.LIST || node.kind === Kind.OBJECT)
      checkInputDepth(name, depth + 1, limits);
    if (node.kind === Kind.VARIABLE) {
      const known = inputs.variables.get(node.name.value) ?? { uses: 0, depth };
      const use = { uses: known.uses + 1, depth: Math.max(known.depth, depth) };
      inputs.variables.set(node.name.value, use);
    } else if (node.kind === Kind.LIST) {
      checkListLength(name, node.values.length, limits);
      for (const item of node.values) visit(item, depth + 1);
    } else if (node.kind === Kind.OBJECT) {
      for (const field of node.fields) visit(field.value, depth + 1);
    }
  };
  visit(literal, usage.depth);
}

/**
 * Checks the variables before they are coerced, since coercion recurses. That covers JSON scalars,
 * and undeclared variables, which a cache key would still hold. Returns the number of values in all
 * inputs.
 */
export function checkVariables(
  variables: Readonly<Record<string, unknown>>,
  inputs: InputCounts,
  limits: Limits,
): number {
  let { values } = inputs;
  for (const name in variables) {
    const { uses, depth } = inputs.variables.get(name) ?? ONCE;
    values += uses * checkInputValue(`$${name}`, variables[name], depth, limits);
  }
  checkValueCount(values, limits);
  return values;
}

/** Checks a value's depth and the lengths of its lists, and returns how many values it holds. */
export function checkInputValue(
  name: string,
  value: unknown,
  depth: number,
  limits: Limits,
): number {
  if (typeof value === "string") return weightOf(value);
  if (!isJsonContainer(value)) return 1;
  checkInputDepth(name, depth + 1, limits);
  if (Array.isArray(value)) checkListLength(name, value.length, limits);
  let count = 1;
  for (const item of Object.values(value)) count += checkInputValue(name, item, depth + 1, limits);
  return count;
}

export function checkInputDepth(name: string, depth: number, { maxInputDepth }: Limits): void {
  if (depth <= maxInputDepth) return;
  throw overLimit("maxInputDepth", `${name} is nested past the limit of ${maxInputDepth} levels.`);
}

export function checkValueCount(count: number, { maxInputValues }: Limits): void {
  if (count <= maxInputValues) return;
  const message = `The inputs are over the limit of ${maxInputValues} values. A variable counts wherever it is used.`;
  throw overLimit("maxInputValues", message);
}

function checkListLength(name: string, length: number, { maxListItems }: Limits): void {
  if (length <= maxListItems) return;
  const message = `${name} has a list of ${length} items, over the limit of ${maxListItems}.`;
  throw overLimit("maxListItems", message);
}

function weightOf(text: string): number {
  return 1 + Math.floor(text.length / CHARACTERS_PER_VALUE);
}

/** Whether a value is an array or a plain object, as opposed to an uploaded file. */
function isJsonContainer(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return Array.isArray(value) || prototype === Object.prototype || prototype === null;
}
