import type { Decimal } from "@prisma/client/runtime/client";
import { toApiUuid, toInternalUuid, type UuidLayout } from "../../../wire/uuid.ts";
import type { ValueType } from "../../datamodel/Datamodel.ts";

/**
 * A value as it travels to and from SQL, in a form that JSON carries exactly: bytes in hex, big
 * numbers in digits, times in UTC with the database's own precision, enums by their stored name.
 * Cursors hold cells, which is how they keep the microseconds that a `Date` would lose.
 */
export type Cell = string | number | boolean | null | OddCell | Cell[];

/**
 * A stored value that is not of its column's kind, as SQLite allows anywhere. It is carried whole,
 * so that a cursor can pass it. `text` is in hex for `text` and `blob`, which may be any bytes.
 */
export interface OddCell {
  kind: "integer" | "real" | "text" | "blob" | "matrix";
  text: string;
}

export function isOdd(cell: Cell): cell is OddCell {
  return typeof cell === "object" && cell !== null && !Array.isArray(cell);
}

/** Converts a value that `checkValue` has passed to a cell. */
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

/** A reused buffer for 16-byte keys. Allocating one for each would take longer than printing it. */
const keyBytes = Buffer.alloc(16);

function toHex(bytes: Uint8Array): string {
  if (bytes.length !== keyBytes.length)
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("hex");
  keyBytes.set(bytes);
  return keyBytes.toString("hex");
}
