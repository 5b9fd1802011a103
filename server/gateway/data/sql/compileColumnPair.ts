import { sql } from "kysely";
import { type Column, hasMicroseconds, sqlTypeOf } from "../../model/datamodel/Datamodel.ts";
import type { Comparison } from "../../model/tree/Filter.ts";
import type { Sql } from "./Dialect.ts";
import type { Source } from "./Source.ts";

/** Two columns of one scalar may still differ in their SQL type, collation or spelling. */
export function compileColumnPair(
  { column, operator, other, ignoreCase }: Extract<Comparison, { kind: "columns" }>,
  source: Source,
): Sql {
  const { dialect } = source;
  const isText = column.scalar === "String" || column.uuid?.stored === "text";
  const asText = isText && (ignoreCase || sqlTypeOf(column).name !== sqlTypeOf(other).name);
  const operand = (side: Column): Sql => {
    let value = source.column(side);
    // A group's key would drop the microseconds.
    if (!hasMicroseconds(side)) value = dialect.groupKey(side, value);
    value = dialect.joinKey?.(side, value, column) ?? value;
    if (asText) value = dialect.text(side, value);
    return ignoreCase ? dialect.lower(side, value) : value;
  };
  return sql`${operand(column)} ${sql.raw(operator)} ${operand(other)}`;
}
