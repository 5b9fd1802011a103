import { isIP } from "node:net";
import { type Column, hasMicroseconds, sqlTypeOf } from "../datamodel/Datamodel.ts";
import { numericRangeOf } from "../datamodel/numericRangeOf.ts";
import { and, type Filter, NEVER, not, type Operator, or, Param } from "./Filter.ts";
import type { Cell } from "./values/cells.ts";
import { ExactDecimal } from "./values/ExactDecimal.ts";

/**
 * A filter that compares a column, as a client reads it, with a value. The column may be more
 * precise than the value (microseconds against a `Date`), or unable to hold it. Either way the
 * result is a plain comparison with a value that the column can hold, which an index can serve and
 * no database will round.
 *
 * @param isExact Whether an instant stands for itself alone, and not for its whole millisecond.
 */
export function compareColumn(
  column: Column,
  operator: Operator,
  cell: Cell,
  isExact = false,
): Filter {
  if (!isExact && hasMicroseconds(column)) {
    const last = `${cell as string}999`;
    if (operator === "=") return and([compare(column, ">=", cell), compare(column, "<=", last)]);
    return compare(column, operator, operator === ">" || operator === "<=" ? last : cell);
  }
  const { nearest, side } = nearestStorable(column, cell);
  if (side === 0) return compare(column, operator, cell);
  if (operator === "=") return noValueOf(column, nearest);
  if (operator.startsWith("<")) return compare(column, side > 0 ? "<=" : "<", nearest);
  return compare(column, side > 0 ? ">" : ">=", nearest);
}

/** Whether a column, as it reads, is one of these values. */
export function isOneOf(column: Column, cells: Cell[]): Filter {
  if (cells.length === 0) return NEVER;
  if (hasMicroseconds(column)) return or(cells.map((cell) => compareColumn(column, "=", cell)));
  const storable = cells.filter((cell) => nearestStorable(column, cell).side === 0);
  if (storable.length === 0) return compareColumn(column, "=", cells[0]!);
  return { kind: "in", column, values: new Param(storable) };
}

/**
 * A filter that no row passes. Unlike `NEVER`, it is unknown for a null, so `not` leaves nulls out.
 *
 * @param sample Any value that the column can hold.
 */
export function noValueOf(column: Column, sample: Cell): Filter {
  const isSample = compare(column, "=", sample);
  return and([isSample, not(isSample)]);
}

function compare(column: Column, operator: Operator, cell: Cell): Filter {
  return { kind: "compare", column, operator, value: new Param(cell) };
}

/** The nearest value that the column can hold. `side` is the sign of the given value minus that. */
function nearestStorable(column: Column, cell: Cell): { nearest: Cell; side: number } {
  if (/^(Inet|Cidr)$/.test(sqlTypeOf(column).name) && !isAddress(cell as string))
    return { nearest: "0.0.0.0/0", side: -1 };

  const range =
    column.scalar === "Decimal" || column.scalar === "BigInt"
      ? numericRangeOf(sqlTypeOf(column))
      : undefined;
  if (!range) return { nearest: cell, side: 0 };
  const value = new ExactDecimal(cell as string);
  const nearest = value.toDecimalPlaces(range.scale).clampedTo(range.min, range.max);
  return { nearest: nearest.toFixed(), side: value.comparedTo(nearest) };
}

function isAddress(text: string): boolean {
  const [, address = "", bits = 0] = /^([^/%]*)(?:\/(0|[1-9]\d{0,2}))?$/.exec(text) ?? [];
  const version = isIP(address);
  return version !== 0 && Number(bits) <= (version === 4 ? 32 : 128);
}
