import { Decimal, isJsonNull } from "@prisma/client/runtime/client";
import { type InputPath, invalidInput } from "../../../errors/invalidInput.ts";
import { describe } from "../../../wire/describe.ts";
import { toInternalUuid } from "../../../wire/uuid.ts";
import type { ValueType } from "../../datamodel/Datamodel.ts";

/** No database stores a zero character in text, or half of a surrogate pair. */
const UNSTORABLE = /[\0\p{Surrogate}]/u;

/**
 * Takes a value in any form that Prisma Client accepts for its type, and returns it in the one
 * form that the gateway works with. GraphQL's inputs arrive in that form already.
 */
export function checkValue(type: ValueType, value: unknown, path: InputPath): unknown {
  let checked: unknown;
  try {
    checked = normalize(type, value);
  } catch {
    checked = undefined;
  }
  if (checked === undefined) {
    throw invalidInput(path, `${describe(value)} is not a ${type.enum?.name ?? type.scalar}.`);
  }
  if (holdsUnstorableText(checked)) {
    throw invalidInput(path, "Text cannot hold the character U+0000 or an unpaired surrogate.");
  }
  return checked;
}

export function checkList(value: unknown, path: InputPath): unknown[] {
  if (!Array.isArray(value)) throw invalidInput(path, `Expected a list, not ${describe(value)}.`);
  return value;
}

export function checkObject(value: unknown, path: InputPath): Record<string, unknown> {
  if (!isPlainObject(value))
    throw invalidInput(path, `Expected an object, not ${describe(value)}.`);
  return value;
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype;
}

/** Prisma takes one item where it takes a list. Each comes with its own path. */
export function oneOrMany(value: unknown, path: InputPath): [item: unknown, path: InputPath][] {
  if (!Array.isArray(value)) return [[value, path]];
  return value.map((item: unknown, index) => [item, [...path, index]]);
}

function normalize(type: ValueType, value: unknown): unknown {
  const when = (isValid: boolean, result = value): unknown => (isValid ? result : undefined);
  switch (type.scalar) {
    case "String":
      return when(typeof value === "string");
    case "Boolean":
      return when(typeof value === "boolean");
    case "Int":
      return when(Number.isSafeInteger(value));
    case "Float":
      return when(Number.isFinite(value));
    case "BigInt":
      return when(
        typeof value === "bigint" || Number.isSafeInteger(value),
        BigInt(value as number),
      );
    case "Decimal": {
      const decimal = new Decimal(String(value));
      return when(decimal.isFinite(), decimal);
    }
    case "DateTime":
    case "Date":
    case "LocalTime": {
      const date = typeof value === "string" ? new Date(value) : value;
      return when(date instanceof Date && /^\d{4}-/.test(date.toISOString()), date);
    }
    case "Enum":
      return when(type.enum!.values.some(({ name }) => name === value));
    case "Bytes":
      return when(value instanceof Uint8Array);
    case "UUID":
      if (typeof value === "string" && type.uuid?.stored === "text") {
        return toInternalUuid(value, { layout: type.uuid.server });
      }
      return when(value instanceof Uint8Array && value.length === 16);
    case "JSON":
      return JSON.parse(JSON.stringify(value, asPrismaDoes));
  }
}

/**
 * A JSON replacer that encodes bytes, bigints and `JsonNull` as Prisma does. It reads `this[key]`,
 * because `value` has already been through a `Buffer`'s `toJSON`.
 */
function asPrismaDoes(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const given = this[key];
  if (given instanceof Uint8Array) return Buffer.from(given).toString("base64");
  return typeof given === "bigint" ? given.toString() : isJsonNull(given) ? null : value;
}

function holdsUnstorableText(value: unknown): boolean {
  if (typeof value === "string") return UNSTORABLE.test(value);
  if (Array.isArray(value)) return value.some(holdsUnstorableText);
  return isPlainObject(value) && Object.entries(value).some(holdsUnstorableText);
}
