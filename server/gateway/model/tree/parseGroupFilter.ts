import { unsupportedInput } from "../../errors/unsupportedInput.ts";
import type { Column } from "../datamodel/Datamodel.ts";
import { isColumnRef } from "./ColumnRef.ts";
import type { Filter } from "./Filter.ts";
import { parseColumnFilter } from "./parseColumnFilter.ts";
import type { PlaceOf } from "./readGroups.ts";
import type { Total } from "./readTotals.ts";
import { checkValue, isPlainObject } from "./values/checkValue.ts";
import { at, type WhereContext } from "./WhereContext.ts";

const DAY_MS = 86_400_000;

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
