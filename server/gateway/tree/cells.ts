import { Decimal } from "@prisma/client/runtime/client";
import type { ValueType } from "../datamodel/Datamodel.ts";
import { toApiUuid, toInternalUuid, type UuidLayout } from "../wire/uuid.ts";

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
      return typeof stored === "string"
        ? stored
        : Buffer.from(stored as Uint8Array).toString("hex");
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
      return toDate(`${cell}Z`);
    case "Date":
      return toDate(`${cell}T00:00:00Z`);
    case "LocalTime":
      return toDate(`1970-01-01T${cell}Z`);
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

function fromHex(hex: string): Uint8Array {
  // Copied, because a small Buffer is a view into a pool that holds other requests' data.
  return new Uint8Array(Buffer.from(hex, "hex"));
}

function toDate(text: string): Date {
  // Given anything but ISO, Date guesses: it reads "0000-00-00" and "2 cats" as days.
  return new Date(/^\d{4}-(?!00)\d\d-(?!00)\d\dT/.test(text) ? text : NaN);
}
