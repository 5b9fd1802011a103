import { createHash, randomUUID } from "node:crypto";
import { types } from "node:util";
import { Decimal } from "@prisma/client/runtime/client";

const MAX_DEPTH = 64;
/**
 * Matches the source of a class that may hide state: it has a private field, or one compiled to a
 * WeakMap entry, or is native code.
 */
const HIDES_STATE = /#[\w$]|\(this[,)]|\[native code\]/;

const tokens = new WeakMap<object, string>();
const hidesStateByPrototype = new WeakMap<object, boolean>();

/**
 * A hash that two values share only if no code could tell them apart. For plain data it is the same
 * in every process. A function, or an object with getters or private fields, is opaque: it matches
 * only itself.
 *
 * @param onOpaque Called if the value holds such a thing.
 */
export function hashValue(value: unknown, onOpaque?: () => void): string {
  const parts: string[] = [];
  const seen = new Map<object, number>();

  const addOpaque = (value: object | symbol): void => {
    const key = typeof value === "symbol" ? {} : value;
    if (!tokens.has(key)) tokens.set(key, randomUUID());
    parts.push(`opaque ${tokens.get(key)}`);
    onOpaque?.();
  };

  const add = (value: unknown, depth: number): unknown => {
    if (typeof value === "symbol" || typeof value === "function") return addOpaque(value);
    if (typeof value !== "object" || value === null)
      return parts.push(`${typeof value} ${String(value)}`);
    const text = asText(value);
    if (text) return parts.push(text);
    if (seen.has(value)) return parts.push(`again ${seen.get(value)}`);
    if (depth > MAX_DEPTH || types.isProxy(value)) return addOpaque({});
    seen.set(value, seen.size);

    const items = itemsOf(value);
    const prototype = Object.getPrototypeOf(value) as object | null;
    parts.push(`${prototype?.constructor?.name ?? ""} of ${items.length}`);
    if (hidesState(prototype) || (items.length === 0 && !isBuiltIn(prototype))) addOpaque(value);
    for (const item of items) add(item, depth + 1);
    return undefined;
  };

  add(value, 0);
  return createHash("sha256").update(JSON.stringify(parts)).digest("base64url");
}

function asText(value: object): string | undefined {
  if (value instanceof Date) return `date ${value.getTime()}`;
  if (value instanceof Decimal) return `decimal ${value.toString()}`;
  if (!(value instanceof Uint8Array)) return undefined;
  return `bytes ${Buffer.from(value.buffer, value.byteOffset, value.length).toString("hex")}`;
}

/**
 * An object's entries, keys and values. No getter is run: it might throw, or return new objects
 * without end.
 */
function itemsOf(value: object): unknown[] {
  const items: unknown[] = value instanceof Map || value instanceof Set ? [...value] : [];
  for (const key of Reflect.ownKeys(value)) {
    const property = Object.getOwnPropertyDescriptor(value, key)!;
    // A getter may be shared by many objects, so each use of one gets a unique symbol.
    items.push(key, "value" in property ? property.value : Symbol());
  }
  return items;
}

function isBuiltIn(prototype: object | null): boolean {
  return [null, Object.prototype, Array.prototype, Map.prototype, Set.prototype].includes(
    prototype,
  );
}

/** Whether what inherits from this may have state beside its own properties. */
function hidesState(prototype: object | null): boolean {
  if (prototype === null || isBuiltIn(prototype)) return false;
  let result = hidesStateByPrototype.get(prototype);
  if (result === undefined) {
    const { constructor, ...members } = Object.getOwnPropertyDescriptors(prototype);
    const source = (constructor as PropertyDescriptor | undefined)?.value as unknown;
    result =
      typeof source !== "function" ||
      HIDES_STATE.test(source.toString()) ||
      Object.values<PropertyDescriptor>(members).some(({ value }) => typeof value !== "function") ||
      hidesState(Object.getPrototypeOf(prototype) as object | null);
    hidesStateByPrototype.set(prototype, result);
  }
  return result;
}
