import { sql } from "kysely";
import { AVERAGE_PLACES } from "../../../../model/tree/Totals.ts";
import type { Grouping } from "../../../sql/Grouping.ts";
import { tableTerm } from "./mysqlFragments.ts";
import { groupKey } from "./mysqlValues.ts";

/** 1970-01-01, as `TO_DAYS` counts. */
const EPOCH_DAYS = 719_528;

export const mysqlGrouping: Grouping = {
  // A digest, since a sort looks only at the start of a long value.
  exactKey: (type, value) =>
    /^(String|JSON|Bytes)$/.test(type.scalar)
      ? sql`UNHEX(SHA2(${value}, 256))`
      : groupKey(type, value),
  sortTerm: tableTerm,
  average({ scalar }, value) {
    if (scalar === "Int" || scalar === "Float") return sql`(sum(${value}) + 0e0) / count(${value})`;
    // A quotient has only a few more places than its dividend.
    const zero = sql.raw(`0.${"0".repeat(AVERAGE_PLACES)}`);
    return sql`ROUND((sum(${value}) + ${zero}) / count(${value}), ${sql.lit(AVERAGE_PLACES)})`;
  },

  // `TO_SECONDS` would take the 30th of February for a day in March, and the year 0 for a common one.
  seconds: (value) =>
    sql`IF(YEAR(${value}) > 0 AND DAY(${value}) <= DAY(LAST_DAY(${value})), TO_SECONDS(${value}) - ${sql.lit(EPOCH_DAYS * 86_400)}, NULL)`,
  quotient: (dividend, divisor) => sql`(${dividend} DIV ${sql.lit(divisor)})`,
  dayOf: (unit, days) =>
    sql`${sql.raw(unit === "year" ? "DAYOFYEAR" : "DAYOFMONTH")}(FROM_DAYS(${days} + ${sql.lit(EPOCH_DAYS)}))`,
  stepAt: ({ starts, values }, argument) =>
    sql`CAST(ELT(INTERVAL(${argument}, ${sql.raw(starts.join())}) + 1, ${sql.raw(values.join())}) AS SIGNED)`,
};
