import type { Decimal } from "@prisma/client/runtime/client";
import { type Column, sqlTypeOf, type ValueType } from "../../model/datamodel/Datamodel.ts";
import { numericRangeOf } from "../../model/datamodel/numericRangeOf.ts";

/** What one database's column types can hold, and how they round what they cannot. */
export interface ColumnTypes {
  /** Whether the range, length and scale that a column declares limit its values. */
  readonly enforcesDeclaredLimits: boolean;
  /** Why a value breaks a limit that only this database has, if it does. */
  whyNotStorable(type: ValueType, value: unknown): string | undefined;
  /** Brings an instant or a time to its column's precision, so that a key with one is found again. */
  fitInstant(column: Column, value: Date): Date;
  /** Rounds a product or a quotient to the digits that its column keeps. */
  fitDecimal(column: Column, value: Decimal): Decimal;
}

export const DAY_MS = 86_400_000;

/** @param round How a fraction of a second is dropped. A date's time of day is always cut off. */
export function toColumnPrecision(
  column: Column,
  value: Date,
  round: (steps: number) => number,
): Date {
  if (!column.stored) return value;
  const { name, args } = sqlTypeOf(column);
  const places = name.includes("Time") ? (args[0] ?? 0) : 3;
  const step = name === "Date" ? DAY_MS : 10 ** Math.max(0, 3 - places);
  const fit = step < DAY_MS ? round : Math.floor;
  return step === 1 ? value : new Date(fit(value.getTime() / step) * step);
}

/** Rounds to the scale in the schema or that in the database, whichever is smaller. */
export function toColumnScale({ native, stored }: Column, value: Decimal): Decimal {
  const scales = [native, stored].map((type) => (type && numericRangeOf(type)?.scale) ?? 30);
  return value.toDecimalPlaces(Math.min(...scales));
}

/** Why a text has too many characters, or a binary value too many bytes, if it has. */
export function lengthOver(max: number, value: string | Uint8Array): string | undefined {
  if (value.length <= max || [...value].length <= max) return undefined;
  return `It can have at most ${max} ${typeof value === "string" ? "characters" : "bytes"}.`;
}
