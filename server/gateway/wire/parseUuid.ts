import { toApiUuid, toInternalUuid, type Uuid, type UuidOptions } from "./uuid.ts";

type Format = Pick<UuidOptions, "format">;

/**
 * Reads a UUID in any form that the API accepts, and gives the form that it sends. Throws a
 * `TypeError` that says what is wrong with anything else.
 */
export function parseUuid(value: unknown, options?: Format): Uuid {
  return toApiUuid(toInternalUuid(value as string, options), options);
}

/** Whether this is a UUID exactly as the API sends it, so that `===` can compare it. */
export function isUuid(value: unknown): value is Uuid;
export function isUuid(value: unknown, options: Format): value is Uuid;
export function isUuid(value: unknown, options?: Format): boolean {
  try {
    return parseUuid(value, options) === value;
  } catch {
    return false;
  }
}
