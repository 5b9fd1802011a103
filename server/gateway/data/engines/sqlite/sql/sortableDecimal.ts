import { ExactDecimal } from "../../../../model/tree/values/ExactDecimal.ts";

const BIAS = 50_000;
const NUMERAL = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,4})?\s*$/i;

/**
 * A decimal as text that sorts as the number does, for SQLite, which could otherwise compare only
 * its nearest float. It is a letter for the sign, the exponent and the digits, the last two
 * complemented if it is negative. Undefined for text that is no number.
 */
export function toSortableDecimal(numeral: string): string | undefined {
  if (!NUMERAL.test(numeral)) return undefined;
  const decimal = new ExactDecimal(numeral.trim());
  if (decimal.isZero()) return "O";
  const digits = decimal
    .abs()
    .toExponential()
    .replace(/\.|e.*/g, "");
  const magnitude = String(decimal.e + BIAS).padStart(5, "0") + digits;
  // The colon follows every digit, so that -1.5 sorts after -1.55.
  return decimal.isNegative() ? `N${complement(magnitude)}:` : `P${magnitude}`;
}

/** Undefined for text that `toSortableDecimal` did not make. */
export function fromSortableDecimal(text: string): string | undefined {
  if (text === "O") return "0";
  const [, sign, body = ""] = /^([NP])(\d{6,}):?$/.exec(text) ?? [];
  if (!sign) return undefined;
  const magnitude = sign === "N" ? complement(body) : body;
  const exponent = Number(magnitude.slice(0, 5)) - BIAS + 1;
  return new ExactDecimal(
    `${sign === "N" ? "-" : ""}0.${magnitude.slice(5)}e${exponent}`,
  ).toFixed();
}

function complement(digits: string): string {
  return digits.replace(/\d/g, (digit) => String(9 - Number(digit)));
}
