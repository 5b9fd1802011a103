import type { ValueType } from "./Datamodel.ts";

/** The characters that MySQL's common narrow character sets lack. Its `latin1` is Windows-1252. */
const LACKING = new Map([
  ["ascii", /[^\0-\x7f]/],
  ["latin1", /[^\0-\x7f\x81\x8d\x8f\x90\x9d\xa0-\xff€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]/],
  ...["utf8", "utf8mb3", "ucs2"].map((name) => [name, /[\u{10000}-\u{10ffff}]/u] as const),
]);

/** A column's character set. Only the text columns of MySQL and MariaDB have one. */
export function charsetOf({ stored }: ValueType): string | undefined {
  return stored?.collation?.split("_", 1)[0];
}

/** Whether a value is text with a character that its column is known to lack. */
export function isOutsideCharset(type: ValueType, value: unknown): boolean {
  return typeof value === "string" && (LACKING.get(charsetOf(type) ?? "")?.test(value) ?? false);
}
