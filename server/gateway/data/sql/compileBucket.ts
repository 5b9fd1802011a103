import { sql } from "kysely";
import type { Bucket } from "../../model/tree/Bucket.ts";
import type { Sql } from "./Dialect.ts";
import type { Grouping, Steps } from "./Grouping.ts";
import { DAY, zoneOffsets } from "./zoneOffsets.ts";

const HOUR = 3600;
/** The days in 400 years, after which the calendar repeats, weekdays and all. */
const CYCLE = 146_097;
/** Added to a time, so that none is negative when it is divided. */
const SHIFT = 20 * CYCLE * DAY;
/** The bucket of the values that are no dates. It is too early for a `Date`, so it reads as invalid. */
const NO_DATE = -9e12;

/**
 * What to group rows by, in seconds since 1970. For an hour that is the instant at which it starts,
 * so an hour that the clocks repeat is two. For the other units it is the local time of their start.
 */
export function bucketKey({ unit, timeZone }: Bucket, value: Sql, grouping: Grouping): Sql {
  const offsets = zoneOffsets(timeZone);
  const instant = grouping.seconds(value);
  const local = sql`(${instant} + ${lookUp(offsets, instant, grouping)} + ${whole(SHIFT)})`;

  let key: Sql;
  if (unit === "hour") key = sql`${instant} - ${local} % ${whole(HOUR)}`;
  else {
    const day = grouping.quotient(local, DAY);
    // Day 0 is a Thursday.
    const first =
      unit === "week"
        ? sql`${grouping.quotient(sql`(${day} + 3)`, 7)} * 7 - 3`
        : unit === "day"
          ? day
          : sql`${day} + 1 - ${grouping.dayOf(unit, sql`(${day} % ${whole(CYCLE)})`)}`;
    key = sql`(${first}) * ${whole(DAY)} - ${whole(SHIFT)}`;
  }
  return sql`(CASE WHEN ${value} IS NOT NULL THEN coalesce(${key}, ${whole(NO_DATE)}) END)`;
}

/** The first instant of the bucket that has a key, in milliseconds since 1970. */
export function bucketStart({ unit, timeZone }: Bucket, key: Sql, grouping: Grouping): Sql {
  const offsets = zoneOffsets(timeZone);
  const steps = unit === "hour" ? hourCorrections(offsets) : midnightOffsets(offsets);
  return sql`((${key} - ${lookUp(steps, key, grouping)}) * 1000)`;
}

/**
 * By how much each local midnight is ahead of the first instant of its day. Where the clocks skip a
 * midnight, the day starts as they jump. Where they pass it twice, it starts with the first.
 */
function midnightOffsets({ starts: jumps, values: offsets }: Steps): Steps {
  const [starts, values] = [[] as number[], [offsets[0]!]];
  jumps.forEach((jump, index) => {
    const [from, to] = [jump + offsets[index]!, jump + offsets[index + 1]!];
    const midnight = Math.ceil(from / DAY) * DAY;
    if (midnight < to) {
      starts.push(midnight);
      values.push(midnight - jump);
    }
    starts.push(Math.max(from, to));
    values.push(offsets[index + 1]!);
  });
  return { starts, values };
}

/** Where the clocks jump into the middle of an hour, moves that hour's start up to the jump. */
function hourCorrections({ starts: jumps, values: offsets }: Steps): Steps {
  const [starts, values] = [[] as number[], [0]];
  jumps.forEach((jump, index) => {
    const pastHour = (offset: number): number => (jump + offset + SHIFT) % HOUR;
    const missed = pastHour(offsets[index + 1]!);
    // A jump by whole hours leaves the hour that it falls in with one key, and so in one piece.
    if (missed === 0 || missed === pastHour(offsets[index]!)) return;
    starts.push(jump - missed, jump - missed + 1);
    values.push(-missed, 0);
  });
  return { starts, values };
}

function lookUp(steps: Steps, time: Sql, grouping: Grouping): Sql {
  const last = steps.starts.at(-1);
  if (last === undefined) return whole(steps.values[0]!);
  return grouping.stepAt(steps, last > march(2100) ? inKnownYears(time, grouping) : time);
}

/** The days in 28 years, after which the calendar repeats unless a century skips its leap day. */
const SHORT_CYCLE = 10_227;

/** Moves a time after February 2100 to one before March 2128 that has the same date and weekday. */
function inKnownYears(time: Sql, grouping: Grouping): Sql {
  const base = march(2100);
  const sinceBase = sql`((${time} - ${whole(base)}) % ${whole(CYCLE * DAY)})`;
  const shiftOf = (century: number): number => {
    let twin = 2100;
    while ((march(century) - march(twin)) % (7 * DAY) !== 0) twin += 4;
    return march(twin) - march(century);
  };
  const centuries = [2200, 2300];
  const shift = grouping.stepAt(
    { starts: centuries.map((year) => march(year) - base), values: [0, ...centuries.map(shiftOf)] },
    sinceBase,
  );
  const moved = sql`${whole(base)} + (${sinceBase} + ${shift}) % ${whole(SHORT_CYCLE * DAY)}`;
  return sql`(CASE WHEN ${time} < ${whole(base)} THEN ${time} ELSE ${moved} END)`;
}

function march(year: number): number {
  return Date.UTC(year, 2) / 1000;
}

function whole(number: number): Sql {
  return sql.raw(number < 0 ? `(${number})` : `${number}`);
}
