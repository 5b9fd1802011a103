import { describe } from "./describe.ts";

/** A quick test: only 16 digits in a row, or a two-digit exponent, can make a rounded integer. */
const MAY_HOLD_ONE = /\d{16}|\de\+?\d\d/i;
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;

/** The first number in JSON text whose whole part `JSON.parse` would change. */
export function findRoundedInteger(json: string): string | undefined {
  if (!MAY_HOLD_ONE.test(json)) return undefined;
  for (const [token] of json.matchAll(TOKEN)) {
    if (!token.startsWith('"') && isRoundedInteger(token)) return token;
  }
  return undefined;
}

/** Whether a numeral is past 2^53, and would print with other digits once it was a `number`. */
export function isRoundedInteger(numeral: string): boolean {
  const number = Math.abs(Number(numeral));
  if (!(number > Number.MAX_SAFE_INTEGER)) return false;
  const digits = significantDigits(numeral);
  // Some programs print every float with 17 digits, and not with the fewest that will do.
  if (/[.e]/i.test(numeral) && digits.length <= 17) return number === Infinity;
  return digits !== significantDigits(number.toExponential());
}

function significantDigits(numeral: string): string {
  return /[1-9](?:\d*[1-9])?/.exec(numeral.split(/e/i, 1)[0]!.replace(".", ""))?.[0] ?? "";
}

export function explainRounding(numeral: string): string {
  return `JSON would round ${describe(numeral)}. Send it as a string.`;
}
