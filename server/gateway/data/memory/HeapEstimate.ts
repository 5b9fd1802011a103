import { isAscii } from "node:buffer";

/** An estimate, on the high side, of the heap that some JSON takes. */
export interface HeapEstimate {
  /** Its length in characters, or in bytes, which are no fewer. */
  length: number;
  /** Whether it may take two bytes a character. One such character makes a whole string do so. */
  isWide: boolean;
  /** What its objects, arrays and values take once parsed, beyond their text. */
  structure: number;
}

/** A shorter text is not scanned: its structure is taken to be `FLAT_RATE` bytes a character. */
const MIN_SCANNED = 32_000;
const FLAT_RATE = 8;
const BACKSLASH = 92;
const WIDE = /[\u0100-\uffff]/;

/**
 * The heap that each punctuation character of JSON implies. Those inside strings count too, because
 * a JSON column arrives as a string.
 */
const COSTS = new Uint8Array(128);
for (const [character, bytes] of Object.entries({ "{": 128, "[": 128, '"': 32, ":": 16, ",": 12 }))
  COSTS[character.charCodeAt(0)] = bytes;

export function estimateText(text: string): HeapEstimate {
  const { length } = text;
  if (length < MIN_SCANNED)
    return { length, isWide: WIDE.test(text), structure: FLAT_RATE * length };
  return { length, isWide: WIDE.test(text), structure: structureOf(text) };
}

/** For JSON in UTF-8. */
export function estimateBytes(bytes: Buffer): HeapEstimate {
  const { length } = bytes;
  let structure = length < MIN_SCANNED ? FLAT_RATE * length : 0;
  for (let start = 0; length >= MIN_SCANNED && start < length; start += MIN_SCANNED)
    structure += structureOf(bytes.toString("latin1", start, start + MIN_SCANNED));
  return { length, isWide: !isAscii(bytes), structure };
}

/** What the text takes as one string. */
export function stringBytes({ length, isWide }: Pick<HeapEstimate, "length" | "isWide">): number {
  return isWide ? 2 * length : length;
}

/** The heap that a document takes once parsed, when each of its tokens and nodes is an object. */
export function documentBytes(text: string, maxTokens: number): number {
  return Math.min(150 * text.length, 500 * maxTokens);
}

function structureOf(text: string): number {
  let bytes = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === BACKSLASH) index++;
    else if (code < 128) bytes += COSTS[code]!;
  }
  return bytes;
}
