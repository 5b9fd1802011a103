import { Decimal } from "@prisma/client/runtime/client";
import type { ValueType } from "../datamodel/Datamodel.ts";
import { nibble, toApiUuid, toInternalUuid, type UuidLayout } from "../wire/uuid.ts";

/**
 * A value as it travels to and from SQL, in a form that JSON carries exactly: bytes in hex, big
 * numbers in digits, times in UTC with the database's own precision, enums by their stored name.
 * Cursors hold cells, which is how they keep the microseconds that a `Date` would lose.
 */
export type Cell = string | number | boolean | null | Cell[];

/** From a value that `checkValue` has passed. */
export function toCell(type: ValueType, value: unknown): Cell {
  switch (type.scalar) {
    case "BigInt":
      return (value as bigint).toString();
    case "Decimal":
      return (value as Decimal).toFixed();
    case "DateTime":
      return (value as Date).toISOString().slice(0, 23);
    case "Date":
      return (value as Date).toISOString().slice(0, 10);
    case "LocalTime":
      return (value as Date).toISOString().slice(11, 23);
    case "JSON":
      return JSON.stringify(value);
    case "Enum":
      return type.enum!.values.find(({ name }) => name === value)!.dbName;
    case "UUID":
    case "Bytes": {
      const stored = toStored(type, value);
      return typeof stored === "string" ? stored : toHex(stored as Uint8Array);
    }
    default:
      return value as Cell;
  }
}

/** To the value that Prisma Client would give. A zero date becomes an invalid `Date`. */
export function fromCell(type: ValueType, cell: Cell): unknown {
  if (cell === null) return null;
  if (Array.isArray(cell)) return cell.map((item) => fromCell(type, item));
  switch (type.scalar) {
    case "Float":
      return Number(cell);
    case "Boolean":
      return Boolean(cell);
    case "BigInt":
      return BigInt(cell);
    case "Decimal":
      return new Decimal(cell as string);
    case "DateTime":
      return toDate(cell as string);
    case "Date":
      return toDate(`${cell}T00:00:00`);
    case "LocalTime":
      return toDate(`1970-01-01T${cell}`);
    case "JSON":
      return JSON.parse(cell as string);
    case "Enum":
      return type.enum!.values.find(({ dbName }) => dbName === cell)?.name ?? cell;
    case "UUID":
    case "Bytes":
      return type.uuid?.stored === "text" ? cell : fromStored(type, fromHex(cell as string));
    default:
      return cell;
  }
}

/** A UUID in its column's own layout. Any other value is the same in the server and the database. */
export function toStored({ uuid }: ValueType, value: unknown): unknown {
  if (!uuid || !(value instanceof Uint8Array)) return value;
  if (uuid.stored === "text") return toApiUuid(value, { layout: uuid.server });
  return changeLayout(value, uuid.server, uuid.stored);
}

export function fromStored({ uuid }: ValueType, value: unknown): unknown {
  if (!uuid || uuid.stored === "text" || !(value instanceof Uint8Array)) return value;
  return changeLayout(value, uuid.stored, uuid.server);
}

function changeLayout(bytes: Uint8Array, from: UuidLayout, to: UuidLayout): Uint8Array {
  if (from === to || bytes.length !== 16) return bytes;
  return toInternalUuid(toApiUuid(bytes, { layout: from }), { layout: to });
}

/** Spares a key its own `Buffer`, which takes longer to make than to print. */
const keyBytes = Buffer.alloc(16);

function toHex(bytes: Uint8Array): string {
  if (bytes.length !== keyBytes.length) return Buffer.from(bytes).toString("hex");
  keyBytes.set(bytes);
  return keyBytes.toString("hex");
}

function fromHex(hex: string): Uint8Array {
  // Not a Buffer, which is a view into a pool that holds other requests' data.
  const bytes = new Uint8Array(hex.length >> 1);
  for (let index = 0; index < bytes.length; index++) {
    bytes[index] = (nibble(hex, index * 2) << 4) | nibble(hex, index * 2 + 1);
  }
  return bytes;
}

const INSTANT =
  /^\d{4}-(?:0[1-9]|1[0-2])-(?!00)[0-3]\dT(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?$/;

/** Read by place, since `Date` is slow to parse, and makes a day of "0000-00-00" or "2 cats". */
function toDate(text: string): Date {
  if (!INSTANT.test(text)) return new Date(NaN);
  const year = digitsAt(text, 0, 4);
  if (year < 100) return new Date(`${text}Z`); // Date.UTC would put it in the 1900s.
  const day = Date.UTC(year, digitsAt(text, 5, 2) - 1, digitsAt(text, 8, 2));
  const seconds = (digitsAt(text, 11, 2) * 60 + digitsAt(text, 14, 2)) * 60 + digitsAt(text, 17, 2);
  return new Date(day + seconds * 1000 + digitsAt(text, 20, 3));
}

/** Places beyond the end count as zeros. */
function digitsAt(text: string, start: number, count: number): number {
  let number = 0;
  for (let index = start; index < start + count; index++) {
    number = number * 10 + (index < text.length ? text.charCodeAt(index) & 15 : 0);
  }
  return number;
}
