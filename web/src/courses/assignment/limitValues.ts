import { toApiDateTime, toInternalDateTime } from "trellis-gateway/wire";
import type { AssignmentTermsFragment } from "../../generated/hooks.ts";

type Limits = Pick<AssignmentTermsFragment, "closesAt" | "maxAttempts">;

/** An assignment's limits as their fields hold them, where "" is no limit. */
export interface LimitValues {
  /** On the reader's clock, such as `2026-03-01T17:00`. */
  closesAt: string;
  maxAttempts: number | string;
}

export function toLimitValues({ closesAt, maxAttempts }: Limits): LimitValues {
  return {
    closesAt: closesAt ? toLocalMinute(toInternalDateTime(closesAt)) : "",
    maxAttempts: maxAttempts || "",
  };
}

export function fromLimitValues({ closesAt, maxAttempts }: LimitValues): Limits {
  // With no offset, `Date` takes the reader's, as it will be on that day.
  return {
    closesAt: closesAt ? toApiDateTime(new Date(closesAt)) : null,
    maxAttempts: Number(maxAttempts),
  };
}

function toLocalMinute(date: Date): string {
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}
