import { isUtf8 } from "node:buffer";
import { isDeepStrictEqual } from "node:util";
import type Sqlite from "better-sqlite3";
import type { Decimal } from "@prisma/client/runtime/client";
import { type JsonComparison, LIKE_ESCAPE } from "../../../model/tree/Filter.ts";
import { AVERAGE_PLACES } from "../../../model/tree/Totals.ts";
import { ExactDecimal } from "../../../model/tree/values/ExactDecimal.ts";
import { fromSortableDecimal, toSortableDecimal } from "./sql/sortableDecimal.ts";

/** Adds what the other databases have built in: Unicode case, regular expressions, exact decimals and JSON comparison. */
export function addFunctions(connection: Sqlite.Database): void {
  const pure = { deterministic: true };
  connection.function("trellis_lower", pure, (text: unknown) =>
    typeof text === "string" ? text.toLowerCase() : text,
  );
  connection.function("trellis_is_utf8", pure, (text: string, bytes: Buffer) =>
    // The bytes alone would not do, since a database may be in UTF-16.
    Number(!text.includes("\uFFFD") || isUtf8(bytes)),
  );
  connection.function("trellis_finds", pure, (text: string, pattern: string) =>
    Number(new RegExp(pattern, "iu").test(text)),
  );
  connection.function(
    "trellis_count",
    { ...pure, safeIntegers: true },
    (text: string, pattern: string) => BigInt(text.match(new RegExp(pattern, "giu"))?.length ?? 0),
  );
  connection.function("trellis_decimal", { ...pure, safeIntegers: true }, sortableDecimalOf);
  connection.function("trellis_decimal_cell", pure, (text: string | null) =>
    JSON.stringify(text && (fromSortableDecimal(text) ?? { kind: "text", text: text.slice(1) })),
  );
  // Text is a value that is no number, which leaves the sum none too.
  connection.aggregate<Decimal | string | null>("trellis_sum", {
    start: null,
    step(total, text) {
      if (text === null || typeof total === "string") return total;
      const numeral = fromSortableDecimal(text as string);
      return numeral === undefined ? text : new ExactDecimal(numeral).plus(total ?? 0);
    },
    result: (total) =>
      total === null || typeof total === "string" ? total : toSortableDecimal(total.toFixed()),
  });
  connection.function("trellis_average", pure, (sum: string | null, count: number) => {
    const numeral = sum && fromSortableDecimal(sum);
    if (!numeral) return sum;
    const average = new ExactDecimal(numeral).dividedBy(count).toDecimalPlaces(AVERAGE_PLACES);
    return toSortableDecimal(average.toFixed());
  });
  connection.function(
    "trellis_json",
    pure,
    (text: string | null, path: string, test: JsonComparison["test"], operand: string) => {
      const found = valueAt(text, JSON.parse(path) as string[]);
      return found === undefined ? null : Number(passes(found, test, operand));
    },
  );
}

/** What lies beyond 15 digits of a real is rounding error. */
function sortableDecimalOf(value: bigint | number | string | Buffer | null): string | null {
  if (value === null) return null;
  const text = typeof value === "number" ? value.toPrecision(15) : value.toString();
  return toSortableDecimal(text) ?? `?${Buffer.from(text).toString("hex")}`;
}

function valueAt(text: string | null, path: readonly string[]): unknown {
  let value: unknown;
  try {
    value = text === null ? undefined : JSON.parse(text);
  } catch {
    return undefined;
  }
  for (const step of path) {
    const isThere = typeof value === "object" && Object.keys(value ?? {}).includes(step);
    value = isThere ? (value as Record<string, unknown>)[step] : undefined;
  }
  return value;
}

function passes(found: unknown, test: JsonComparison["test"], operand: string): boolean {
  if (test === "like") return typeof found === "string" && isLike(found, operand);
  const wanted: unknown = JSON.parse(operand);
  if (test === "=") return isDeepStrictEqual(found, wanted);
  if (test === "contains") return contains(found, wanted);
  if (typeof found !== "number") return false;
  return (
    (test.endsWith("=") && found === wanted) ||
    (test.startsWith("<") ? found < (wanted as number) : found > (wanted as number))
  );
}

/** As PostgreSQL's `@>`. */
function contains(whole: unknown, part: unknown): boolean {
  if (Array.isArray(part)) {
    return Array.isArray(whole) && part.every((item) => whole.some((has) => contains(has, item)));
  }
  if (typeof part !== "object" || part === null) return whole === part;
  if (typeof whole !== "object" || whole === null || Array.isArray(whole)) return false;
  return Object.entries(part).every(([key, item]) =>
    contains((whole as Record<string, unknown>)[key], item),
  );
}

const PATTERN = new RegExp(`^(%?)((?:${LIKE_ESCAPE}.|[^%${LIKE_ESCAPE}])*)(%?)$`, "s");
const ESCAPED = new RegExp(`${LIKE_ESCAPE}(.)`, "gs");

/** The gateway's patterns are literal text, with a wildcard at one end or both. */
function isLike(text: string, pattern: string): boolean {
  const [, before, escaped = "", after] = PATTERN.exec(pattern)!;
  const literal = escaped.replace(ESCAPED, "$1");
  if (before && after) return text.includes(literal);
  return before ? text.endsWith(literal) : text.startsWith(literal);
}
