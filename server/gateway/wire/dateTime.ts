import { describe } from "./describe.ts";

declare const brand: unique symbol;

/** An instant as the API sends it: `2026-03-01T12:00:00.000Z`. */
export type IsoDateTime = string & { readonly [brand]: "IsoDateTime" };

const RFC_3339 = /^(\d{4}-\d\d-\d\d)T(\d\d:\d\d:\d\d)(?:\.(\d+))?(Z|[+-]\d\d:\d\d)?$/;

export function toApiDateTime(date: Date): IsoDateTime {
  if (!inRange(date)) throw new TypeError("The date is invalid, or outside the years 1 to 9999.");
  return date.toISOString() as IsoDateTime;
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

function survives(local: string): boolean {
  return (new Date(`${local}Z`).toJSON() as string | null) === `${local}.000Z`;
}

function inRange(date: Date): boolean {
  const year = date.getUTCFullYear();
  return year >= 1 && year <= 9999;
}
