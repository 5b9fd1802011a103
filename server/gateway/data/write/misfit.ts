import type { Decimal } from "@prisma/client/runtime/client";
import { charsetOf, isOutsideCharset } from "../../model/datamodel/charsets.ts";
import type { Column, NativeType, Provider, ValueType } from "../../model/datamodel/Datamodel.ts";
import { type Grid, gridOf } from "../../model/datamodel/gridOf.ts";
import { ExactDecimal } from "../../model/tree/ExactDecimal.ts";

/**
 * Why a value does not fit its column, if it does not. The databases name no column when they
 * refuse one, and round a decimal or widen an integer rather than refuse it.
 */
export function misfit(column: Column, value: unknown, provider: Provider): string | undefined {
  const { scalar, native } = column;
  if (isOutsideCharset(column, value))
    return `It has a character that its column's character set, ${charsetOf(column)}, lacks.`;
  // SQLite's types set no limits.
  const stored = provider === "sqlite" ? undefined : column.stored;
  // With no attribute, an integer has its scalar's range, and any other value its column's room.
  const declared = native ?? (scalar === "Int" || scalar === "BigInt" ? undefined : stored);
  const fault = misfitAs({ scalar, native: declared }, value, provider);
  return fault ?? (stored && misfitAs({ scalar, native: stored }, value, provider));
}

function misfitAs(column: ValueType, value: unknown, provider: Provider): string | undefined {
  switch (column.scalar) {
    case "Int":
    case "BigInt":
      return integerMisfit(column, BigInt(value as number));
    case "Decimal":
      return decimalMisfit(column, value as Decimal, provider);
    case "Float":
      return ["Real", "Float"].includes(column.native?.name ?? "") &&
        !Number.isFinite(Math.fround(value as number))
        ? "It is too large for a 4-byte float."
        : undefined;
    case "String":
    case "Bytes":
      return lengthMisfit(column, value as string | Uint8Array, provider);
    case "DateTime": {
      const seconds = (value as Date).getTime() / 1000;
      const isTimestamp = provider === "mysql" && column.native?.name === "Timestamp";
      return isTimestamp && (seconds < 1 || seconds >= 2 ** 31)
        ? "It must lie between 1970 and January 2038."
        : undefined;
    }
    case "LocalTime": {
      const halfStepMs = 500 / 10 ** (column.native?.args[0] ?? 3);
      const timeMs = (value as Date).getTime() % DAY_MS;
      return provider === "postgresql" && timeMs + halfStepMs >= DAY_MS
        ? "Its column would round it to 24:00."
        : undefined;
    }
    default:
      return undefined;
  }
}

const DAY_MS = 86_400_000;

function integerMisfit({ native, scalar }: ValueType, value: bigint): string | undefined {
  if (native?.name === "Year" && value === 0n) return undefined;
  const grid = native?.name === "Year" ? YEARS : gridOf(native ?? { name: scalar, args: [] });
  return grid && rangeMisfit(grid, new ExactDecimal(String(value)));
}

const YEARS = { min: "1901", max: "2155", scale: 0 };

function rangeMisfit(grid: Grid, value: Decimal): string | undefined {
  if (value.gte(grid.min) && value.lte(grid.max)) return undefined;
  const [min, max] = [grid.min, grid.max].map((end) => new ExactDecimal(end).toFixed());
  return `It must lie between ${min} and ${max}.`;
}

function decimalMisfit(
  { native = { name: "Decimal", args: [65, 30] } }: ValueType,
  value: Decimal,
  provider: Provider,
): string | undefined {
  if (provider === "sqlite") {
    const fits = value.precision() <= 15 && Math.abs(value.e) < 300;
    return fits ? undefined : "SQLite keeps at most 15 digits of a decimal.";
  }
  if (/^(Real|Float|Double)/.test(native.name) && !value.equals(asFloat(native, value)))
    return "Its column holds floats, and would round it.";
  const step = 10 ** -(native.args[1] ?? 0);
  if (step > 1 && !new ExactDecimal(value).mod(step).isZero())
    return `It must be a multiple of ${step}.`;
  const grid = gridOf(native);
  if (!grid) return undefined;
  if (value.decimalPlaces() > grid.scale)
    return `It can have at most ${grid.scale} decimal places.`;
  const fault = rangeMisfit(grid, value);
  return fault && native.name === "Decimal"
    ? `It can have at most ${native.args[0]! - grid.scale} digits before the point.`
    : fault;
}

/** The number that a column of floats gives back. One of 4 bytes is sure of 6 digits. */
function asFloat({ name }: NativeType, value: Decimal): number {
  return name.startsWith("Double") ? value.toNumber() : Number(value.toPrecision(6));
}

const MYSQL_BYTES: Record<string, number> = {
  TinyText: 255,
  TinyBlob: 255,
  Text: 65_535,
  Blob: 65_535,
  MediumText: 16_777_215,
  MediumBlob: 16_777_215,
};

function lengthMisfit(
  { native }: ValueType,
  value: string | Uint8Array,
  provider: Provider,
): string | undefined {
  const isText = typeof value === "string";
  const maxBytes = provider === "mysql" ? MYSQL_BYTES[native?.name ?? ""] : undefined;
  if (maxBytes && Buffer.byteLength(value) > maxBytes)
    return `It can have at most ${maxBytes} bytes.`;

  if (native?.name === "Bit" && !isText) {
    const bits = native.args[0] ?? 1;
    const fits = BigInt(`0x0${Buffer.from(value).toString("hex")}`) >> BigInt(bits) === 0n;
    return fits ? undefined : `It can have at most ${bits} bits.`;
  }
  if (native && !/Char|Binary|Bit/.test(native.name)) return undefined;
  const max = native ? native.args[0] : provider === "mysql" && isText ? 191 : undefined;
  if (max === undefined || value.length <= max || [...value].length <= max) return undefined;
  return `It can have at most ${max} ${isText ? "characters" : "bytes"}.`;
}
