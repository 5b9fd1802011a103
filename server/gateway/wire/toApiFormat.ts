import { type IsoDateTime, toApiDateTime } from "./dateTime.ts";
import { toApiUuid, type Uuid, type UuidOptions } from "./uuid.ts";

/** Prisma's `Decimal`, known by its shape since a browser should not load it. */
interface Decimal {
  toFixed(): string;
  decimalPlaces(): number;
}

/** A server type as the API sends it, at any depth. All bytes are taken for UUIDs. */
export type ToApi<T> = T extends Uint8Array
  ? Uuid
  : T extends Date
    ? IsoDateTime
    : T extends bigint | Decimal
      ? string
      : T extends string | number | ((...args: never) => unknown)
        ? T
        : T extends object
          ? { [K in keyof T]: ToApi<T[K]> }
          : T;

/**
 * Copies a server value into the API's format, for data that is sent without GraphQL. Throws a
 * `TypeError` with the path of any part that cannot be converted.
 *
 * @example
 * response.json(toApiFormat(await db.user.findMany()));
 */
export function toApiFormat<T>(value: T, options?: UuidOptions): ToApi<T> {
  const path: string[] = [];
  const ancestors = new Set<object>();

  function convert(part: unknown): unknown {
    if (typeof part === "bigint") return String(part);
    if (typeof part !== "object" || part === null) return part;
    if (part instanceof Uint8Array) return toApiUuid(part, options);
    if (part instanceof Date) return toApiDateTime(part);

    const kind = Object.prototype.toString.call(part).slice("[object ".length, -1);
    if (kind === "Decimal") return (part as Decimal).toFixed();
    if (kind !== "Object" && kind !== "Array") throw new TypeError(`A ${kind} has no API form.`);
    if (ancestors.has(part)) throw new TypeError("It contains itself.");

    ancestors.add(part);
    const copy = Array.isArray(part)
      ? part.map((item, index) => convertAt(String(index), item))
      : Object.fromEntries(Object.entries(part).map(([key, item]) => [key, convertAt(key, item)]));
    ancestors.delete(part);
    return copy;
  }

  function convertAt(key: string, part: unknown): unknown {
    path.push(key);
    const converted = convert(part);
    path.pop();
    return converted;
  }

  try {
    return convert(value) as ToApi<T>;
  } catch (cause) {
    if (path.length === 0 || !(cause instanceof TypeError)) throw cause;
    throw new TypeError(`${path.join(".")}: ${cause.message}`, { cause });
  }
}
