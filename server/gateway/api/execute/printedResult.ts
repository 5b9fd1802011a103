import type { ExecutionResult } from "graphql";

type Data = ExecutionResult["data"];

const STATE = Symbol("printed");

interface Printed extends ExecutionResult {
  [STATE]: { text: string } | { data: Data };
  stringify?: (result: ExecutionResult) => string;
}

/** Shared, as accessors made for each result would give each a hidden class of its own. */
const DATA: PropertyDescriptor & ThisType<Printed> = {
  enumerable: true,
  configurable: true,
  get(): Data {
    if ("text" in this[STATE]) this[STATE] = { data: JSON.parse(this[STATE].text) as Data };
    return this[STATE].data;
  },
  set(data: Data) {
    this[STATE] = { data };
  },
};

/**
 * A result whose data is JSON text already, which Yoga sends as it is. To a plug-in it is a result
 * like any other: once `data` is read or set, that object is what counts.
 */
export function printedResult(text: string): ExecutionResult {
  const result: Printed = { [STATE]: { text }, stringify };
  return Object.defineProperty(result, "data", DATA);
}

/** Also given the copies that plug-ins make, which have read the data and hold their own. */
function stringify(result: ExecutionResult): string {
  const state = (result as Partial<Printed>)[STATE];
  const isOriginal = Object.getOwnPropertyDescriptor(result, "data")?.get !== undefined;
  if (!isOriginal || !state || !("text" in state) || result.errors) return JSON.stringify(result);
  const extensions = result.extensions ? `,"extensions":${JSON.stringify(result.extensions)}` : "";
  return `{"data":${state.text}${extensions}}`;
}
