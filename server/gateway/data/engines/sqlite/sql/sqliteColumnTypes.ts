import type { Decimal } from "@prisma/client/runtime/client";
import type { ColumnTypes } from "../../../sql/ColumnTypes.ts";

/** A decimal is stored as an 8-byte float, which is sure of this many digits. */
const DIGITS = 15;

export const sqliteColumnTypes: ColumnTypes = {
  enforcesDeclaredLimits: false,
  whyNotStorable({ scalar }, value) {
    if (scalar !== "Decimal") return undefined;
    const decimal = value as Decimal;
    const fits = decimal.precision() <= DIGITS && Math.abs(decimal.e) < 300;
    return fits ? undefined : `SQLite keeps at most ${DIGITS} digits of a decimal.`;
  },
  fitInstant: (_, value) => value,
  fitDecimal: (_, value) => value.toSignificantDigits(DIGITS),
};
