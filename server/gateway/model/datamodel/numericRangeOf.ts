import type { NativeType } from "./Datamodel.ts";

/** The numbers that a column holds exactly: from `min` to `max`, with `scale` decimal places. */
export interface NumericRange {
  min: string;
  max: string;
  scale: number;
}

const INTEGER_BITS = new Map([
  ["TinyInt", 8n],
  ["SmallInt", 16n],
  ["MediumInt", 24n],
  ["Int", 32n],
  ["Integer", 32n],
  ["Oid", 32n],
  ["BigInt", 64n],
]);

/** The range of a column type. Undefined if it is not an exact number, or has no bounds. */
export function numericRangeOf({
  name,
  args: [precision, scale = 0],
}: NativeType): NumericRange | undefined {
  if (name === "Money")
    return { min: "-92233720368547758.08", max: "92233720368547758.07", scale: 2 };
  if (name === "Decimal" && precision !== undefined && scale >= 0) {
    const max = `${"9".repeat(precision)}e-${scale}`;
    return { min: `-${max}`, max, scale };
  }
  const bits = INTEGER_BITS.get(name.replace("Unsigned", ""));
  if (!bits) return undefined;
  const min = name.startsWith("Unsigned") || name === "Oid" ? 0n : -(2n ** (bits - 1n));
  return { min: String(min), max: String(min + 2n ** bits - 1n), scale: 0 };
}
