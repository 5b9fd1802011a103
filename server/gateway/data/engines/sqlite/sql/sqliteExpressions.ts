import { sql } from "kysely";
import type { Expressions } from "../../../sql/Expressions.ts";

/** An expression has no type here. A value of another kind than its field's is an odd cell. */
export const sqliteExpressions: Expressions = {
  describe: (value) => sql`typeof(${value})`,
  typeOf: () => undefined,
};
