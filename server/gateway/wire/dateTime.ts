import { describe } from "./describe.ts";

declare const brand: unique symbol;

/** An instant as the API sends it: `2026-03-01T12:00:00.000Z`. */
export type IsoDateTime = string & { readonly [brand]: "IsoDateTime" };

const RFC_3339 = /^(\d{4}-\d\d-\d\d)T(\d\d:\d\d:\d\d)(?:\.(\d+))?(Z|[+-]\d\d:\d\d)?$/;

const [ZERO, DASH, T, COLON, DOT, Z] = [48, 45, 84, 58, 46, 90] as const;

export function toApiDateTime(date: Date): IsoDateTime {
  if (!inRange(date)) throw new TypeError("The date is invalid, or outside the years 1 to 9999.");
  // The same text as toISOString gives, but faster. A list calls this for every row.
  const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
  const [hour, minute, second] = [date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds()];
  const ms = date.getUTCMilliseconds();
  // prettier-ignore
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), DASH,
    digit(month, 10), digit(month, 1), DASH, digit(day, 10), digit(day, 1), T,
    digit(hour, 10), digit(hour, 1), COLON, digit(minute, 10), digit(minute, 1), COLON,
    digit(second, 10), digit(second, 1), DOT, digit(ms, 100), digit(ms, 10), digit(ms, 1), Z,
  ) as IsoDateTime;
}

/**
 * Reads an RFC 3339 instant with any offset, to the millisecond. Throws a `TypeError` that says
 * what is wrong with any other text.
 */
export function toInternalDateTime(text: string): Date {
  const fault = (reason: string): TypeError =>
    new TypeError(`${describe(text)} is not a DateTime: ${reason}.`);

  const [, day, time, fraction = "", offset] =
    (typeof text === "string" && RFC_3339.exec(text.toUpperCase())) || [];
  if (!day || !time) throw fault("expected the form 2026-03-01T12:00:00Z");
  if (!offset) throw fault("it needs an offset, such as Z or -05:00");
  // Date turns 30 February into 2 March, and 24:00 into the next day, without complaint.
  if (!survives(`${day}T00:00:00`)) throw fault(`there is no day ${day}`);
  if (!survives(`${day}T${time}`)) throw fault(`there is no time ${time}`);

  const date = new Date(`${day}T${time}.${fraction.padEnd(3, "0").slice(0, 3)}${offset}`);
  if (Number.isNaN(date.getTime())) throw fault(`there is no offset ${offset}`);
  if (!inRange(date)) throw fault("it is outside the years 1 to 9999");
  return date;
}

function digit(number: number, place: number): number {
  return ZERO + (((number / place) | 0) % 10);
}

function survives(local: string): boolean {
  return (new Date(`${local}Z`).toJSON() as string | null) === `${local}.000Z`;
}

function inRange(date: Date): boolean {
  const year = date.getUTCFullYear();
  return year >= 1 && year <= 9999;
}
