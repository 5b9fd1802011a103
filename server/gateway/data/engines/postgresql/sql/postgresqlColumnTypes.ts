import {
  type ColumnTypes,
  DAY_MS,
  toColumnPrecision,
  toColumnScale,
} from "../../../sql/ColumnTypes.ts";

export const postgresqlColumnTypes: ColumnTypes = {
  enforcesDeclaredLimits: true,
  whyNotStorable({ scalar, native }, value) {
    if (scalar !== "LocalTime") return undefined;
    const halfStepMs = 500 / 10 ** (native?.args[0] ?? 3);
    const timeMs = (value as Date).getTime() % DAY_MS;
    return timeMs + halfStepMs >= DAY_MS ? "Its column would round it to 24:00." : undefined;
  },
  fitInstant: (column, value) => toColumnPrecision(column, value, Math.round),
  fitDecimal: toColumnScale,
};
