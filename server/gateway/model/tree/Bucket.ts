import { type InputPath, invalidInput } from "../../errors/invalidInput.ts";
import { describe } from "../../wire/describe.ts";
import { type Column, nameOf } from "../datamodel/Datamodel.ts";

export const TIME_UNITS = ["hour", "day", "week", "month", "year"] as const;

export type TimeUnit = (typeof TIME_UNITS)[number];

/** Cuts time into the hours, days, ISO weeks, months or years of one zone's clocks. */
export interface Bucket {
  unit: TimeUnit;
  /** As `parseTimeZone` gives it. */
  timeZone: string;
}

export function hasBuckets({ scalar, isList }: Column): boolean {
  return !isList && (scalar === "DateTime" || scalar === "Date");
}

export function parseBucket(
  column: Column,
  unit: unknown,
  timeZone: string,
  path: InputPath,
): Bucket {
  if (!hasBuckets(column)) throw invalidInput(path, `${nameOf(column)} is not a date.`);
  if (!TIME_UNITS.includes(unit as TimeUnit))
    throw invalidInput(path, "Expected hour, day, week, month or year.");
  if (column.scalar === "DateTime") return { unit: unit as TimeUnit, timeZone };
  if (unit === "hour") throw invalidInput(path, `${nameOf(column)} has no time of day.`);
  // A date is the same in every zone.
  return { unit: unit as TimeUnit, timeZone: "UTC" };
}

/** One name for each IANA time zone, however it was spelled. It is UTC if none was given. */
export function parseTimeZone(name: unknown, path: InputPath): string {
  if (name == null) return "UTC";
  try {
    // Only some versions of Node take an offset such as +01:00.
    if (typeof name === "string" && /^[a-z]/i.test(name))
      return new Intl.DateTimeFormat("en-US", { timeZone: name }).resolvedOptions().timeZone;
  } catch {
    // Refused below.
  }
  throw invalidInput(path, `${describe(name)} is not an IANA time zone, such as Europe/Berlin.`);
}
