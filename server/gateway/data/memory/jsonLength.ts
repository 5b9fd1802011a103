/* eslint-disable no-control-regex -- They are what JSON escapes. */
const NOT_PLAIN = /[^ !#-[\]-~]/;
const ESCAPED = /["\\\u0000-\u001f]/;
const SHORT_ESCAPES = '"\\\b\t\n\f\r';
/** By character, what its escape adds. */
const ADDED = Uint8Array.from({ length: 128 }, (_, code) =>
  SHORT_ESCAPES.includes(String.fromCharCode(code)) ? 1 : code < 32 ? 5 : 0,
);

export interface JsonLength {
  /** Bytes of JSON in UTF-8. */
  length: number;
  isWide: boolean;
}

/**
 * Adds the length of a value's JSON to `tally`, without building the JSON. It stops once past
 * `max`.
 */
export function addJsonLength(tally: JsonLength, value: unknown, max: number): void {
  if (typeof value === "string") return addString(tally, value);
  if (typeof value !== "object" || value === null)
    return void (tally.length +=
      typeof value === "number" || typeof value === "boolean" ? String(value).length : 4);
  if ("toJSON" in value && typeof value.toJSON === "function")
    return addJsonLength(tally, (value as { toJSON(): unknown }).toJSON(), max);

  const start = tally.length++;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length && tally.length <= max; index++) {
      addJsonLength(tally, value[index], max);
      tally.length++;
    }
  } else {
    for (const key of Object.keys(value)) {
      const member = (value as Record<string, unknown>)[key];
      if (member === undefined || tally.length > max) continue;
      addString(tally, key);
      addJsonLength(tally, member, max);
      tally.length += 2;
    }
  }
  // Each item has counted the comma or bracket after it. An empty container has not.
  if (tally.length === start + 1) tally.length++;
}

function addString(tally: JsonLength, text: string): void {
  if (!NOT_PLAIN.test(text)) return void (tally.length += text.length + 2);
  const bytes = Buffer.byteLength(text);
  tally.length += bytes + 2;
  tally.isWide ||= bytes > text.length;
  for (let index = text.search(ESCAPED); index >= 0 && index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 128) tally.length += ADDED[code]!;
  }
}
