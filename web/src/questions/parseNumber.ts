// `Number` alone would take "" and "0x10".
const DECIMAL = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i;

/**
 * Reads a decimal or a fraction. Null for anything else, and for a comma: `1,500` is one number in
 * London and another in Paris.
 */
export function parseNumber(text: string): number | null {
  const parts = text.replaceAll("−", "-").split("/");
  if (parts.length > 2 || !parts.every((part) => DECIMAL.test(part))) return null;
  const value = Number(parts[0]) / Number(parts[1] ?? 1);
  return Number.isFinite(value) ? value : null;
}
