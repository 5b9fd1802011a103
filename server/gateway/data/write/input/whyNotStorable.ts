import type { Decimal } from "@prisma/client/runtime/client";
import { charsetOf, isOutsideCharset } from "../../../model/datamodel/charsets.ts";
import type { Column, NativeType, ValueType } from "../../../model/datamodel/Datamodel.ts";
import { type NumericRange, numericRangeOf } from "../../../model/datamodel/numericRangeOf.ts";
import { ExactDecimal } from "../../../model/tree/values/ExactDecimal.ts";
import { type ColumnTypes, lengthOver } from "../../sql/ColumnTypes.ts";

/**
 * Why a value does not fit its column, if it does not. The databases name no column when they
 * refuse one, and round a decimal or widen an integer rather than refuse it.
 */
export function whyNotStorable(
  column: Column,
  value: unknown,
  columnTypes: ColumnTypes,
): string | undefined {
  const { scalar, native } = column;
  if (isOutsideCharset(column, value))
    return `It has a character that its column's character set, ${charsetOf(column)}, lacks.`;
  const stored = columnTypes.enforcesDeclaredLimits ? column.stored : undefined;
  // With no attribute, an integer has its scalar's range, and any other value its column's room.
  const declared = native ?? (scalar === "Int" || scalar === "BigInt" ? undefined : stored);
  const problem = typeProblem({ scalar, native: declared }, value, columnTypes);
  return problem ?? (stored && typeProblem({ scalar, native: stored }, value, columnTypes));
}

function typeProblem(
  column: ValueType,
  value: unknown,
  columnTypes: ColumnTypes,
): string | undefined {
  const own = columnTypes.whyNotStorable(column, value);
  if (own) return own;
  switch (column.scalar) {
    case "Int":
    case "BigInt":
      return integerProblem(column, BigInt(value as number));
    case "Decimal":
      return columnTypes.enforcesDeclaredLimits
        ? decimalProblem(column, value as Decimal)
        : undefined;
    case "Float":
      return ["Real", "Float"].includes(column.native?.name ?? "") &&
        !Number.isFinite(Math.fround(value as number))
        ? "It is too large for a 4-byte float."
        : undefined;
    case "String":
    case "Bytes":
      return lengthProblem(column, value as string | Uint8Array);
    default:
      return undefined;
  }
}

function integerProblem({ native, scalar }: ValueType, value: bigint): string | undefined {
  if (native?.name === "Year" && value === 0n) return undefined;
  const range =
    native?.name === "Year" ? YEARS : numericRangeOf(native ?? { name: scalar, args: [] });
  return range && rangeProblem(range, new ExactDecimal(String(value)));
}

const YEARS = { min: "1901", max: "2155", scale: 0 };

function rangeProblem(range: NumericRange, value: Decimal): string | undefined {
  if (value.gte(range.min) && value.lte(range.max)) return undefined;
  const [min, max] = [range.min, range.max].map((end) => new ExactDecimal(end).toFixed());
  return `It must lie between ${min} and ${max}.`;
}

function decimalProblem(
  { native = { name: "Decimal", args: [65, 30] } }: ValueType,
  value: Decimal,
): string | undefined {
  if (/^(Real|Float|Double)/.test(native.name) && !value.equals(asFloat(native, value)))
    return "Its column holds floats, and would round it.";
  const step = 10 ** -(native.args[1] ?? 0);
  if (step > 1 && !new ExactDecimal(value).mod(step).isZero())
    return `It must be a multiple of ${step}.`;
  const range = numericRangeOf(native);
  if (!range) return undefined;
  if (value.decimalPlaces() > range.scale)
    return `It can have at most ${range.scale} decimal places.`;
  const problem = rangeProblem(range, value);
  return problem && native.name === "Decimal"
    ? `It can have at most ${native.args[0]! - range.scale} digits before the point.`
    : problem;
}

/** The number that a column of floats gives back. One of 4 bytes is sure of 6 digits. */
function asFloat({ name }: NativeType, value: Decimal): number {
  return name.startsWith("Double") ? value.toNumber() : Number(value.toPrecision(6));
}

function lengthProblem({ native }: ValueType, value: string | Uint8Array): string | undefined {
  if (native?.name === "Bit" && typeof value !== "string") {
    const bits = native.args[0] ?? 1;
    const fits = BigInt(`0x0${Buffer.from(value).toString("hex")}`) >> BigInt(bits) === 0n;
    return fits ? undefined : `It can have at most ${bits} bits.`;
  }
  const max = native && /Char|Binary|Bit/.test(native.name) ? native.args[0] : undefined;
  return max === undefined ? undefined : lengthOver(max, value);
}
