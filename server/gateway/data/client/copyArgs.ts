import { AnyNull, DbNull, JsonNull } from "@prisma/client/runtime/client";
import { isPlainObject } from "../../model/tree/values/checkValue.ts";
import type { Args } from "./checkArgs.ts";
import { isSkip, nullNameOf } from "./prismaMarkers.ts";
import { isFragment } from "./sqlFragments.ts";

const NULLS: Record<string, unknown> = { AnyNull, DbNull, JsonNull };

/**
 * A call's arguments as they are now, since it runs later. What is `Prisma.skip` is left out, and
 * the nulls of another copy of Prisma become this one's.
 */
export function copyArgs(args: unknown): Args {
  if (typeof args !== "object" || args === null || Array.isArray(args))
    throw new TypeError("The arguments of a call of ctx.db must be an object.");
  return copyObject(args);
}

function copyObject(object: object): Args {
  const copied: Args = { ...object };
  if (Object.getPrototypeOf(object) === null) Object.setPrototypeOf(copied, null);
  for (const [key, value] of Object.entries(copied)) {
    if (isSkip(value)) delete copied[key];
    else copied[key] = copy(value);
  }
  return copied;
}

function copy(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(copy);
  if (isPlainObject(value)) return copyObject(value);
  if (value instanceof Date) return new Date(value);
  if (isSkip(value)) throw new TypeError("Prisma.skip cannot be an item of a list.");
  if (isFragment(value)) throw new TypeError("Prisma.sql is only for $queryRaw and $executeRaw.");
  const name = nullNameOf(value);
  if (name === undefined) return value;
  if (!Object.hasOwn(NULLS, name)) throw new TypeError(`ctx.db does not support Prisma.${name}.`);
  return NULLS[name];
}
