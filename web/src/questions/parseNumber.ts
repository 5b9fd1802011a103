/** Null for anything but a decimal number. `Number` alone would take "" and "0x10". */
export function parseNumber(text: string): number | null {
  const plain = text.trim().replace("−", "-");
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(value) ? value : null;
}
