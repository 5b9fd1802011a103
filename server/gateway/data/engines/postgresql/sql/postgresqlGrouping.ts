import { sql } from "kysely";
import { sqlTypeOf } from "../../../../model/datamodel/Datamodel.ts";
import { AVERAGE_PLACES } from "../../../../model/tree/Totals.ts";
import type { Sql } from "../../../sql/Dialect.ts";
import type { Grouping } from "../../../sql/Grouping.ts";
import { groupKey, text } from "./postgresqlValues.ts";

export const postgresqlGrouping: Grouping = {
  exactKey(type, value) {
    // A `json` has no equality.
    if (type.isList || type.scalar === "JSON") return sql`(${value})::text`;
    if (type.scalar === "String") return sql`(${text(type, value)})::text COLLATE "C"`;
    return groupKey(type, value);
  },
  average(type, value) {
    const sum = sql`sum(${value})`;
    if (type.scalar === "Int" || type.scalar === "Float") {
      // A `real` is read by its text, and would gain digits if it were widened.
      return sql`${sqlTypeOf(type).name === "Real" ? sql`${sum}::text` : sum}::float8 / count(${value})`;
    }
    // A quotient has at least as many places as its dividend.
    const dividend = sql`round(${sum}::numeric, ${sql.lit(2 * AVERAGE_PLACES)})`;
    return sql`round(${dividend} / count(${value}), ${sql.lit(AVERAGE_PLACES)})`;
  },

  seconds: (value) =>
    sql`(CASE WHEN isfinite(${value}) THEN floor(extract(epoch FROM ${value}))::bigint END)`,
  quotient: (dividend, divisor) => sql`(${dividend} / ${sql.lit(divisor)})`,
  dayOf: (unit, days) =>
    sql`date_part(${sql.lit(unit === "year" ? "doy" : "day")}, DATE '1970-01-01' + ${days}::int)::int`,
  stepAt: ({ starts, values }, argument) =>
    sql`(${arrayOf(values)})[width_bucket(${argument}, ${arrayOf(starts)}) + 1]`,
};

function arrayOf(numbers: readonly number[]): Sql {
  return sql`${sql.lit(`{${numbers.join()}}`)}::bigint[]`;
}
