const INSTANT =
  /^\d{4}-(?:0[1-9]|1[0-2])-(?!00)[0-3]\dT(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?$/;

/**
 * Parses a timestamp by digit position. `Date`'s parser is slow, and accepts "0000-00-00" or "2
 * cats".
 */
export function toDate(text: string): Date {
  if (!INSTANT.test(text)) return new Date(NaN);
  const year = digitsAt(text, 0, 4);
  const [month, dayOfMonth] = [digitsAt(text, 5, 2), digitsAt(text, 8, 2)];
  if (dayOfMonth > 28 && !isRealDay(text)) return new Date(NaN);
  if (year < 100) return new Date(`${text}Z`); // Date.UTC would put it in the 1900s.
  const day = Date.UTC(year, month - 1, dayOfMonth);
  const seconds = (digitsAt(text, 11, 2) * 60 + digitsAt(text, 14, 2)) * 60 + digitsAt(text, 17, 2);
  return new Date(day + seconds * 1000 + digitsAt(text, 20, 3));
}

/** Whether text begins with a day that the calendar has, unlike `2021-02-30`. */
function isRealDay(text: string): boolean {
  const day = text.slice(0, 10);
  return (new Date(day).toJSON() as string | null)?.startsWith(day) ?? false;
}

/** Places beyond the end count as zeros. */
function digitsAt(text: string, start: number, count: number): number {
  let number = 0;
  for (let index = start; index < start + count; index++) {
    number = number * 10 + (index < text.length ? text.charCodeAt(index) & 15 : 0);
  }
  return number;
}
