import { sql } from "kysely";
import type { Column } from "../../model/datamodel/Datamodel.ts";
import type { Dialect, Sql } from "./Dialect.ts";

/** A computed field's SQL. It is left as written, so that an index on the same expression matches. */
export function compileExpression(
  column: Column,
  dialect: Dialect,
  reference: (read: Column) => Sql,
): Sql {
  const parts = column.expression!.parts.map((part) =>
    typeof part === "string" ? sql.raw(part) : reference(part),
  );
  const expression = sql`(${sql.join(parts, sql``)})`;
  return dialect.expressions.settle?.(column, expression) ?? expression;
}
