import { describe } from "./describe.ts";

declare const brand: unique symbol;

/** A UUID as the API sends it. */
export type Uuid = string & { readonly [brand]: "Uuid" };

/** The order of a UUID's 16 bytes. `swapped` is that of MySQL's `UUID_TO_BIN(uuid, 1)`. */
export type UuidLayout = "plain" | "swapped";

export interface UuidOptions {
  /** @default "plain" */
  layout?: UuidLayout;
  /**
   * `short` prints 22 characters of Flickr base58, and reads both forms.
   * @default "long"
   */
  format?: "long" | "short";
}

const LONG = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
const SHORT = /^[1-9a-km-zA-HJ-NP-Z]{22}$/;
const BASE58 = "123456789abcdefghijkmnopqrstuvwxyzABCDEFGHJKLMNPQRSTUVWXYZ";
const HEX = Array.from("0123456789abcdef", (digit) => digit.charCodeAt(0));
/** Where each byte's two digits stand in the long form. */
const COLUMNS = [0, 2, 4, 6, 9, 11, 14, 16, 19, 21, 24, 26, 28, 30, 32, 34];
/**
 * A reused buffer of character codes. A string built in one piece is faster to make and to
 * stringify.
 */
const printed = Array<number>(36).fill("-".charCodeAt(0));

/** For each byte of the printed UUID, its place among the stored bytes. */
const PLACES: Record<UuidLayout, number[]> = {
  plain: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15],
  swapped: [4, 5, 6, 7, 2, 3, 0, 1, 8, 9, 10, 11, 12, 13, 14, 15],
};

/** Prints any 16 bytes, whatever their version and variant. */
export function toApiUuid(bytes: Uint8Array, { layout, format }: UuidOptions = {}): Uuid {
  if (bytes.length !== 16) throw new TypeError(`A UUID has 16 bytes, not ${bytes.length}.`);
  const places = PLACES[layout ?? "plain"];
  for (let index = 0; index < 16; index++) {
    const byte = bytes[places[index]!]!;
    printed[COLUMNS[index]!] = HEX[byte >> 4]!;
    printed[COLUMNS[index]! + 1] = HEX[byte & 15]!;
  }
  const long = String.fromCharCode(...printed);
  return (format === "short" ? shorten(long.replaceAll("-", "")) : long) as Uuid;
}

/** Reads a UUID in either case, and throws a `TypeError` that says what is wrong with any other. */
export function toInternalUuid(
  uuid: string,
  { layout, format }: UuidOptions = {},
): Uint8Array<ArrayBuffer> {
  const long = longFormOf(uuid, format === "short");
  const bytes = new Uint8Array(16);
  const places = PLACES[layout ?? "plain"];
  for (let index = 0; index < 16; index++) {
    const column = COLUMNS[index]!;
    bytes[places[index]!] = (nibble(long, column) << 4) | nibble(long, column + 1);
  }
  return bytes;
}

/**
 * The value of one hex digit. The low bits of "0" are 0 and those of "a" and "A" are 1, and only a
 * letter has bit 6.
 */
export function nibble(hex: string, index: number): number {
  const code = hex.charCodeAt(index);
  return (code & 15) + (code >> 6) * 9;
}

function longFormOf(uuid: unknown, allowShort: boolean): string {
  if (typeof uuid === "string" && LONG.test(uuid)) return uuid;
  if (typeof uuid === "string" && allowShort && SHORT.test(uuid)) {
    let number = 0n;
    for (const character of uuid) number = number * 58n + BigInt(BASE58.indexOf(character));
    if (number >> 128n)
      throw new TypeError(`${describe(uuid)} is not a UUID: it exceeds 128 bits.`);
    return number
      .toString(16)
      .padStart(32, "0")
      .replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  }
  const forms = `32 hex digits grouped 8-4-4-4-12${allowShort ? ", or 22 of base58" : ""}`;
  throw new TypeError(`${describe(uuid)} is not a UUID: expected ${forms}.`);
}

function shorten(digits: string): string {
  let short = "";
  for (let number = BigInt(`0x${digits}`); short.length < 22; number /= 58n) {
    short = BASE58[Number(number % 58n)]! + short;
  }
  return short;
}
