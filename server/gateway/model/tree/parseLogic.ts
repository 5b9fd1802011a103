import { type Filter, not, or } from "./Filter.ts";
import { oneOrMany } from "./values/checkValue.ts";
import { at, entriesOf, someOf, type WhereContext } from "./WhereContext.ts";

/**
 * Parses the `AND`, `OR` and `NOT` of a `where` or a `having`, and leaves each other key to
 * `parseEntry`. Undefined if there is no condition. As in Prisma, such a branch drops out of `OR`
 * and `NOT`.
 */
export function parseLogic(
  input: unknown,
  context: WhereContext,
  parseEntry: (key: string, value: unknown, context: WhereContext) => Filter | undefined,
): Filter | undefined {
  const filters = entriesOf(input, context).map(([key, value]) => {
    const here = at(context, key);
    if (key !== "AND" && key !== "OR" && key !== "NOT") return parseEntry(key, value, here);
    const branches = oneOrMany(value, here.path)
      .map(([branch, path]) =>
        parseLogic(branch, { ...context, path, exact: undefined }, parseEntry),
      )
      .filter((branch) => branch !== undefined);
    if (key === "OR") return or(branches);
    return someOf(key === "NOT" ? branches.map(not) : branches, here);
  });
  return someOf(filters, context);
}
