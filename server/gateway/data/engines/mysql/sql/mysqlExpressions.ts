import { sql } from "kysely";
import type { Expressions } from "../../../sql/Expressions.ts";

/** No function gives the type of an expression, so the field's own is taken on trust. */
export const mysqlExpressions: Expressions = {
  describe: (value) => sql`COLLATION(${value})`,
  typeOf({ scalar }, collation) {
    if (scalar === "DateTime") return { name: "DateTime", args: [6], isNullable: true };
    // So that a time of day is cut off.
    if (scalar === "Date") return { name: "DateTime", args: [], isNullable: true };
    // A narrow character set limits what it compares with. For utf8mb4, a param would be given the
    // collation, and MySQL would then pass over an index on the expression.
    const isNarrow = scalar === "String" && !/^(binary|utf8mb4_)/.test(collation);
    return isNarrow ? { name: "", args: [], collation, isNullable: true } : undefined;
  },
  // A quotient has more digits than it prints, so a cursor would not match its own row.
  settle({ scalar, expression }, value) {
    const divides = expression!.parts.some(
      (part) => typeof part === "string" && part.includes("/"),
    );
    if (!divides) return value;
    if (scalar === "Decimal") return sql`CAST(${value} AS DECIMAL(65, 30))`;
    return scalar === "Float" ? sql`(${value} + 0e0)` : value;
  },
};
