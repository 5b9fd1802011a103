import type { IsoDateTime } from "./dateTime.ts";
import type { Uuid } from "./uuid.ts";

/** An API type as the server holds it: at any depth, bytes for a `Uuid`, and a `Date` for an instant. */
export type ToInternal<T> = T extends Uuid
  ? Uint8Array<ArrayBuffer>
  : T extends IsoDateTime
    ? Date
    : T extends string | number | Blob | ((...args: never) => unknown)
      ? T
      : T extends object
        ? { [K in keyof T]: ToInternal<T[K]> }
        : T;
