import type { Decimal } from "@prisma/client/runtime/client";
import type { Column, Provider } from "../datamodel/Datamodel.ts";

/**
 * Why a value does not fit its column, if it does not. The databases name no column when they
 * refuse one, and round a decimal or widen an integer rather than refuse it.
 */
export function misfit(column: Column, value: unknown, provider: Provider): string | undefined {
  switch (column.scalar) {
    case "Int":
    case "BigInt":
      return integerMisfit(column, BigInt(value as number));
    case "Decimal":
      return decimalMisfit(column, value as Decimal, provider);
    case "Float":
      return ["Real", "Float"].includes(column.native?.name ?? "") &&
        Math.abs(value as number) > 3.4e38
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
    default:
      return undefined;
  }
}

const INTEGER_BITS: Record<string, bigint> = {
  TinyInt: 8n,
  SmallInt: 16n,
  MediumInt: 24n,
  BigInt: 64n,
};

function integerMisfit({ native, scalar }: Column, value: bigint): string | undefined {
  const name = native?.name ?? scalar;
  const bits = INTEGER_BITS[name.replace("Unsigned", "")] ?? 32n;
  let [min, max] = [-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n];
  if (name.startsWith("Unsigned") || name === "Oid") [min, max] = [0n, 2n ** bits - 1n];
  if (name === "Year") [min, max] = [1901n, 2155n];
  return value < min || value > max ? `It must lie between ${min} and ${max}.` : undefined;
}

function decimalMisfit({ native }: Column, value: Decimal, provider: Provider): string | undefined {
  if (provider === "sqlite") {
    const fits = value.precision() <= 15 && Math.abs(value.e) < 300;
    return fits ? undefined : "SQLite keeps at most 15 digits of a decimal.";
  }
  if (native?.name === "Decimal" && native.args.length === 0 && provider === "postgresql")
    return undefined;
  const fallback = native?.name === "Money" ? [19, 2] : native ? [10, 0] : [65, 30];
  const [precision = 0, scale = 0] = native?.args.length ? native.args : fallback;
  if (value.decimalPlaces() > scale) return `It can have at most ${scale} decimal places.`;
  const whole = precision - scale;
  return value.abs().gte(`1e${whole}`)
    ? `It can have at most ${whole} digits before the point.`
    : undefined;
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
  { native }: Column,
  value: string | Uint8Array,
  provider: Provider,
): string | undefined {
  const isText = typeof value === "string";
  const maxBytes = provider === "mysql" ? MYSQL_BYTES[native?.name ?? ""] : undefined;
  if (maxBytes && Buffer.byteLength(value) > maxBytes)
    return `It can have at most ${maxBytes} bytes.`;

  const max = native ? native.args[0] : provider === "mysql" && isText ? 191 : undefined;
  if (max === undefined || value.length <= max || [...value].length <= max) return undefined;
  return `It can have at most ${max} ${isText ? "characters" : "bytes"}.`;
}
