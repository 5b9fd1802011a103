import { sql } from "kysely";
import type { Param } from "../../model/tree/Filter.ts";
import { type Bound, isNullable, type Order, reversed, typeOf } from "../../model/tree/Query.ts";
import { isOdd, type OddCell } from "../../model/tree/values/cells.ts";
import { junction } from "./compileFilter.ts";
import { compileOperand } from "./compileOperand.ts";
import type { Sql } from "./Dialect.ts";
import type { Source } from "./Source.ts";

/**
 * The condition of keyset pagination, for the rows beyond a cursor. It is written
 * `a >= x AND (a > x OR b > y)`: the leading range lets an index start at the cursor, and each
 * term can have its own direction and its own place for nulls.
 */
export function compileBound(bound: Bound, orderBy: readonly Order[], source: Source): Sql {
  const terms = orderBy.map((order, index) =>
    compileTerm(bound.side === "after" ? order : reversed(order), bound.values[index]!, source),
  );
  const last = terms.pop()!;
  return terms.reduceRight(
    (rest, { reaches, passes }) => junction("and", [reaches, junction("or", [passes, rest])]),
    bound.inclusive ? last.reaches : last.passes,
  );
}

/** Whether a row sorts at or beyond a value, and whether strictly beyond. */
function compileTerm(
  order: Order,
  param: Param | null,
  source: Source,
): { reaches: Sql; passes: Sql } {
  const { dialect } = source;
  const type = typeOf(order.operand);
  const operand = compileOperand(order.operand, source);
  const nullsFirst = order.nullsFirst ?? dialect.sortsNullsFirst !== order.descending;
  const isNull = sql`(${dialect.isNull(operand)})`;

  if (param === null) {
    return nullsFirst
      ? { reaches: sql`TRUE`, passes: sql`(NOT ${isNull})` }
      : { reaches: isNull, passes: sql`FALSE` };
  }
  const [value, cursor] =
    isOdd(param.value) && dialect.oddBound
      ? dialect.oddBound(type, operand, param as Param<OddCell>)
      : [dialect.sortKey(type, operand), dialect.sortKey(type, dialect.bind(type, param))];
  const compare = (operator: string): Sql => {
    const comparison = sql`${value} ${sql.raw(operator)} ${cursor}`;
    const hasNullsBeyond = !nullsFirst && isNullable(order.operand);
    return hasNullsBeyond ? sql`(${comparison} OR ${isNull})` : comparison;
  };
  const beyond = order.descending ? "<" : ">";
  return { reaches: compare(`${beyond}=`), passes: compare(beyond) };
}
