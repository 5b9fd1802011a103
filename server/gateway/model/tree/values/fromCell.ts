import { isUtf8 } from "node:buffer";
import { Decimal } from "@prisma/client/runtime/client";
import { findRoundedInteger } from "../../../wire/roundedInteger.ts";
import { nibble } from "../../../wire/uuid.ts";
import type { Column } from "../../datamodel/Datamodel.ts";
import { type Cell, fromStored, type OddCell } from "./cells.ts";
import { toDate } from "./toDate.ts";
import { unreadable } from "./unreadable.ts";

/**
 * Converts a cell to the value that Prisma Client would give. A zero date becomes an invalid
 * `Date`. It throws if the conversion would change the stored value.
 */
export function fromCell(column: Column, cell: Cell): unknown {
  if (cell === null) return null;
  if (Array.isArray(cell)) return cell.map((item) => fromCell(column, item));
  if (typeof cell === "object") return fromOddCell(column, cell);
  switch (column.scalar) {
    case "Int":
      if (Number.isSafeInteger(cell)) return cell;
      throw notAnInteger(column, String(cell));
    case "Float":
      return Number(cell);
    case "Boolean":
      if (typeof cell !== "string") return Boolean(cell);
      throw unreadable(column, "a value that is neither true nor false");
    case "BigInt": {
      const [, digits] = /^(-?\d+)(?:\.0*)?$/.exec(cell as string) ?? [];
      if (digits) return BigInt(digits);
      throw notAnInteger(column, cell as string);
    }
    case "Decimal":
      return new Decimal(cell as string);
    case "DateTime":
      return toDate(cell as string);
    case "Date":
      return toDate(`${cell}T00:00:00`);
    case "LocalTime":
      return toDate(`1970-01-01T${cell}`);
    case "JSON":
      return fromJson(column, cell as string);
    case "Enum":
      return column.enum!.values.find(({ dbName }) => dbName === cell)?.name ?? cell;
    case "UUID":
    case "Bytes":
      return column.uuid?.stored === "text" ? cell : fromStored(column, fromHex(cell as string));
    default:
      return cell;
  }
}

function fromOddCell(column: Column, { kind, text }: OddCell): unknown {
  if (kind === "matrix") {
    const wayOut = "A list has one dimension. Serve it through a view, as JSON.";
    throw unreadable(column, "an array of arrays", wayOut);
  }
  const isNumber = kind === "integer" || kind === "real";
  switch (column.scalar) {
    case "Int":
    case "BigInt":
      throw notAnInteger(column, isNumber ? text : "");
    case "String":
    case "Enum": {
      if (isNumber) return fromCell(column, kind === "real" ? String(Number(text)) : text);
      const bytes = fromHex(text);
      if (isUtf8(bytes)) return fromCell(column, Buffer.from(bytes).toString());
      throw unreadable(column, "text that is not UTF-8", "Convert it, or make the field Bytes.");
    }
    case "Bytes":
      if (!isNumber) return fromHex(text);
  }
  throw unreadable(column, `a value that is not a ${column.scalar}`);
}

function notAnInteger(column: Column, text: string): Error {
  if (/^-?\d+(\.0*|(\.\d+)?e\+?\d\d+)?$/.test(text))
    return unreadable(column, "an integer that is too large for an Int", "Make it a BigInt.");
  return /^-?\d/.test(text)
    ? unreadable(column, "a number that is not an integer", "Make it a Decimal or a Float.")
    : unreadable(column, "a value that is not a number");
}

function fromJson(column: Column, text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw unreadable(column, "text that is not JSON");
  }
  if (findRoundedInteger(text) === undefined) return value;
  const wayOut = "Store that number as a string, or make the field a String.";
  throw unreadable(column, "an integer that JSON would round", wayOut);
}

function fromHex(hex: string): Uint8Array {
  // Not a Buffer, which is a view into a pool that holds other requests' data.
  const bytes = new Uint8Array(hex.length >> 1);
  for (let index = 0; index < bytes.length; index++) {
    bytes[index] = (nibble(hex, index * 2) << 4) | nibble(hex, index * 2 + 1);
  }
  return bytes;
}
