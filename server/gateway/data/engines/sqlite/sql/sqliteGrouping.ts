import { sql } from "kysely";
import type { Grouping, Steps } from "../../../sql/Grouping.ts";
import { groupKey } from "./sqliteValues.ts";

export const sqliteGrouping: Grouping = {
  exactKey: (type, value) => sql`(${groupKey(type, value)}) COLLATE BINARY`,
  average({ scalar }, value) {
    if (scalar === "Int" || scalar === "Float") return sql`total(${value}) / count(${value})`;
    const sum = sql`trellis_sum(${scalar === "Decimal" ? value : sql`trellis_decimal(${value})`})`;
    return sql`trellis_average(${sum}, count(${value}))`;
  },

  seconds: (value) => sql`unixepoch(substr(${value}, 1, 19))`,
  quotient: (dividend, divisor) => sql`(${dividend} / ${sql.lit(divisor)})`,
  dayOf: (unit, days) =>
    sql`CAST(strftime(${sql.lit(unit === "year" ? "%j" : "%d")}, ${days} * 86400, 'unixepoch') AS INTEGER)`,
  // A subquery that has no `FROM` is never written out at each use of its column.
  stepAt: (steps, argument) =>
    sql`(SELECT ${sql.raw(search(steps, 0, steps.starts.length))} FROM (SELECT ${argument} AS x))`,
};

/** Chooses by `x` among the values from `first` to `last`. */
function search(steps: Steps, first: number, last: number): string {
  if (first === last) return `${steps.values[first]}`;
  const middle = (first + last) >> 1;
  const [below, above] = [search(steps, first, middle), search(steps, middle + 1, last)];
  return `iif(x<${steps.starts[middle]},${below},${above})`;
}
