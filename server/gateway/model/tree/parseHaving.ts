import { unsupportedInput } from "../../errors/unsupportedInput.ts";
import type { Column } from "../datamodel/Datamodel.ts";
import { isColumnRef } from "./ColumnRef.ts";
import { type Filter, not, or } from "./Filter.ts";
import { parseColumnFilter } from "./parseColumnFilter.ts";
import type { PlaceOf } from "./readGroups.ts";
import type { Total } from "./readTotals.ts";
import { checkValue, isPlainObject, oneOrMany } from "./values/checkValue.ts";
import { at, entriesOf, someOf, type WhereContext } from "./WhereContext.ts";

const DAY_MS = 86_400_000;

/**
 * Parses the `AND`, `OR` and `NOT` of a `having`, as those of a `where` are parsed. GraphQL and
 * Prisma each spell the conditions between them in their own way.
 */
export function parseHaving(
  having: unknown,
  context: WhereContext,
  parseEntry: (key: string, value: unknown, context: WhereContext) => Filter | undefined,
): Filter | undefined {
  const filters = entriesOf(having, context).map(([key, value]) => {
    const here = at(context, key);
    if (key !== "AND" && key !== "OR" && key !== "NOT") return parseEntry(key, value, here);
    const branches = oneOrMany(value, here.path)
      .map(([branch, path]) => parseHaving(branch, { path }, parseEntry))
      .filter((branch) => branch !== undefined);
    if (key === "OR") return or(branches);
    return someOf(key === "NOT" ? branches.map(not) : branches, here);
  });
  return someOf(filters, context);
}

/** Parses the conditions on one key or total of a group. */
export function parseGroupFilter(
  subject: Column | Total,
  input: unknown,
  context: WhereContext,
  placeOf: PlaceOf,
): Filter | undefined {
  const { column, isBucket } = placeOf(subject, context.path);
  const convert = (value: unknown, here: WhereContext): unknown => {
    if (value == null) return value;
    if (isColumnRef(value))
      throw unsupportedInput(
        here.path,
        "A group can be compared with a value, and not with a field.",
      );
    if (Array.isArray(value)) return value.map((item, index) => convert(item, at(here, index)));
    if (isPlainObject(value)) {
      const entries = Object.entries(value);
      return Object.fromEntries(entries.map(([key, item]) => [key, convert(item, at(here, key))]));
    }
    if (!isBucket) return value;
    const key = subject as Column;
    const time = (checkValue(key, value, here.path) as Date).getTime();
    return key.scalar === "Date" ? Math.floor(time / DAY_MS) * DAY_MS : time;
  };
  return parseColumnFilter(column, convert(input, context), context);
}
