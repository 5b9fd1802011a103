import { type IsoDateTime, toApiDateTime, toInternalDateTime } from "./dateTime.ts";

/**
 * Reads an RFC 3339 instant with any offset, and gives the form that the API sends. Throws a
 * `TypeError` that says what is wrong with anything else.
 */
export function parseIsoDateTime(value: unknown): IsoDateTime {
  return toApiDateTime(toInternalDateTime(value as string));
}

/** Whether this is an instant exactly as the API sends it, so that `===` and `<` can compare it. */
export function isIsoDateTime(value: unknown): value is IsoDateTime {
  try {
    return parseIsoDateTime(value) === value;
  } catch {
    return false;
  }
}
