import type { Steps } from "./Grouping.ts";

export const DAY = 86_400;

/** No zone changed its offset before 1844. */
const FIRST = Date.UTC(1840, 0) / 1000;
/** After 2100 every zone follows a yearly rule, and 28 years hold each kind of year. */
const LAST = Date.UTC(2129, 0) / 1000;
/** No zone has left an offset and come back to it in less than six days. */
const STRIDE = 5 * DAY;

/** Bounded, since there are some 600 zones. */
const known = new Map<string, Steps>();

/**
 * A time zone's offset from UTC at each instant until 2129, both in seconds. It comes from Node,
 * because SQLite knows no zones and MySQL's tables of them are seldom loaded.
 */
export function zoneOffsets(timeZone: string): Steps {
  if (timeZone === "UTC") return { starts: [], values: [0] };
  if (!known.has(timeZone)) known.set(timeZone, findOffsets(timeZone));
  return known.get(timeZone)!;
}

/** `Intl` lists no transitions, so this samples the offset and bisects wherever it has changed. */
function findOffsets(timeZone: string): Steps {
  const format = new Intl.DateTimeFormat("en-US", {
    timeZone,
    timeZoneName: "longOffset",
    second: "numeric",
  });
  const nameAt = (instant: number): string => {
    const text = format.format(instant * 1000);
    return text.slice(text.indexOf("GMT"));
  };

  let name = nameAt(FIRST);
  const [starts, names] = [[] as number[], [name]];
  for (let before = FIRST; before < LAST;) {
    let after = before + STRIDE;
    if (nameAt(after) !== name) {
      while (after - before > 1) {
        const middle = Math.floor((before + after) / 2);
        if (nameAt(middle) === name) before = middle;
        else after = middle;
      }
      starts.push(after);
      names.push((name = nameAt(after)));
    }
    before = after;
  }
  return { starts, values: names.map(parseOffset) };
}

function parseOffset(name: string): number {
  const match = /^GMT(?:([-+−])(\d\d):(\d\d)(?::(\d\d))?)?$/.exec(name);
  if (!match) throw new Error(`Intl gave "${name}" as a time zone's offset.`);
  const [, sign = "+", hours = 0, minutes = 0, seconds = 0] = match;
  return (sign === "+" ? 1 : -1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}
