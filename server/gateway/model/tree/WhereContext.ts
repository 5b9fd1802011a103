import { type InputPath, invalidInput } from "../../errors/invalidInput.ts";
import type { Column } from "../datamodel/Datamodel.ts";
import { and, type Filter } from "./Filter.ts";
import { checkObject } from "./values/checkValue.ts";

/** Where in a `where` the parser is, and how it treats a condition that is missing. */
export interface WhereContext {
  path: InputPath;
  /**
   * Which missing conditions are errors. They widen a filter, which is harmless in a read. A rule
   * or a write refuses `undefined`. A bulk write from GraphQL also refuses `{}`, which is what JSON
   * makes of an object whose condition is undefined.
   */
  refuse?: "undefined" | "empty";
  /** The columns that are to pick out one row, and so are compared to the microsecond. */
  exact?: readonly Column[];
  /** Set in a policy's rule, which cannot hold what the checks of a write could not test. */
  isRule?: true;
}

export function at(context: WhereContext, key: string | number): WhereContext {
  return { ...context, path: [...context.path, key] };
}

export function entriesOf(input: unknown, context: WhereContext): [string, unknown][] {
  return Object.entries(checkObject(input, context.path)).filter(([key, value]) => {
    if (value === undefined && context.refuse) {
      throw invalidInput([...context.path, key], "undefined is not a condition.");
    }
    return value !== undefined;
  });
}

/** All of the conditions that were given, or undefined if none was. */
export function someOf(
  filters: readonly (Filter | undefined)[],
  context: WhereContext,
): Filter | undefined {
  const given = filters.filter((filter) => filter !== undefined);
  if (given.length > 0) return and(given);
  if (context.refuse !== "empty") return undefined;
  throw invalidInput(context.path, "This holds no condition, so it would match every row.");
}
