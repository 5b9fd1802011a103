import type { ReactNode } from "react";
import { type IsoDateTime, toInternalDateTime } from "trellis-gateway/wire";

// With no locale and no zone, these use the reader's.
const DAY = new Intl.DateTimeFormat(undefined, { dateStyle: "medium" });
const MINUTE = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
const FULL = new Intl.DateTimeFormat(undefined, { dateStyle: "full", timeStyle: "long" });

export function Instant({ value, dayOnly }: { value: IsoDateTime; dayOnly?: boolean }): ReactNode {
  const date = toInternalDateTime(value);
  return (
    <time dateTime={value} title={FULL.format(date)}>
      {(dayOnly ? DAY : MINUTE).format(date)}
    </time>
  );
}
