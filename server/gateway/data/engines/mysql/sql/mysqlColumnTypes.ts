import type { NativeType } from "../../../../model/datamodel/Datamodel.ts";
import {
  type ColumnTypes,
  lengthOver,
  toColumnPrecision,
  toColumnScale,
} from "../../../sql/ColumnTypes.ts";

const MAX_BYTES: Record<string, number> = {
  TinyText: 255,
  TinyBlob: 255,
  Text: 65_535,
  Blob: 65_535,
  MediumText: 16_777_215,
  MediumBlob: 16_777_215,
};

/** The length of the `VARCHAR` that Prisma makes for a `String` with no native type. */
const DEFAULT_LENGTH = 191;

export const mysqlColumnTypes: ColumnTypes = {
  enforcesDeclaredLimits: true,
  whyNotStorable({ scalar, native }, value) {
    if (scalar === "String" || scalar === "Bytes")
      return lengthProblem(native, value as string | Uint8Array);
    if (scalar !== "DateTime" || native?.name !== "Timestamp") return undefined;
    const seconds = (value as Date).getTime() / 1000;
    return seconds < 1 || seconds >= 2 ** 31
      ? "It must lie between 1970 and January 2038."
      : undefined;
  },
  // MariaDB cuts the extra digits off. MySQL would round them, even to 24:00.
  fitInstant: (column, value) => toColumnPrecision(column, value, Math.floor),
  fitDecimal: toColumnScale,
};

function lengthProblem(
  native: NativeType | undefined,
  value: string | Uint8Array,
): string | undefined {
  if (!native) return typeof value === "string" ? lengthOver(DEFAULT_LENGTH, value) : undefined;
  const maxBytes = MAX_BYTES[native.name];
  return maxBytes && Buffer.byteLength(value) > maxBytes
    ? `It can have at most ${maxBytes} bytes.`
    : undefined;
}
