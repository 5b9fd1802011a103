import { Decimal } from "@prisma/client/runtime/client";
import {
  type Column,
  type Field,
  isUnsignedInt,
  sqlTypeOf,
} from "../../model/datamodel/Datamodel.ts";
import { unreadable } from "../../model/tree/values/unreadable.ts";

/** Returns the value that it is given, or throws an error that names the field. */
export type ValueCheck = (value: unknown) => unknown;

/**
 * Returns a check for stored values that the field's GraphQL type cannot represent. The executor
 * would refuse them too, but with an error that names no column and has to be masked.
 *
 * @param typeName Of the field's scalar.
 */
export function valueCheck(field: Field, typeName: string, isNullable: boolean): ValueCheck {
  return (value) => {
    if (value === null) {
      if (isNullable) return null;
      const holds = field.kind === "column" ? "NULL" : `no ${field.target.name} that exists`;
      throw unreadable(field, holds, "Make the field optional, or correct the row.");
    }
    if (field.kind === "relation") return value;
    if (!field.isList || !Array.isArray(value)) checkItem(field, typeName, value);
    else if (field.scalar !== "JSON" && value.includes(null))
      throw unreadable(field, "a list with a NULL in it");
    else for (const item of value) checkItem(field, typeName, item);
    return value;
  };
}

function checkItem(column: Column, typeName: string, value: unknown): void {
  const fault = faultOf(column, typeName, value);
  if (fault) throw unreadable(column, ...fault);
}

function faultOf(
  column: Column,
  typeName: string,
  value: unknown,
): [holds: string, wayOut?: string] | false {
  switch (column.scalar) {
    case "Int": {
      const fits = value === (typeName === "Int" ? Number(value) | 0 : Number(value) >>> 0);
      if (fits || !Number.isInteger(value)) return false;
      const holds = `an integer outside the range of GraphQL's ${typeName}`;
      if (isUnsignedInt(column) && typeName === "Int")
        return [holds, "Set unsignedInts: true in the config."];
      const { name } = sqlTypeOf(column);
      return name === "UnsignedInt" || name === "Oid"
        ? [holds, `Mark it @db.${name}, and set unsignedInts: true in the config.`]
        : [holds, "Make it a BigInt."];
    }
    case "Float":
      return typeof value === "number" && !Number.isFinite(value) && ["NaN or an infinity"];
    case "Decimal":
      return value instanceof Decimal && !value.isFinite() && ["NaN or an infinity"];
    case "DateTime":
    case "Date":
      return isInvalid(value) && ["a value that is not a day of the years 1 to 9999"];
    case "LocalTime":
      return (
        isInvalid(value) && [
          "a time that is not within one day",
          "Serve it through a view, as text.",
        ]
      );
    case "Enum":
      return (
        !column.enum!.values.some(({ name }) => name === value) && [
          `a value that the enum ${column.enum!.name} does not have`,
          "Add it to the enum, or correct the row.",
        ]
      );
    case "UUID":
      if (typeof value === "string")
        return !UUID.test(value) && ["text that is not a UUID", "Take @trellis.uuid off it."];
      return (
        value instanceof Uint8Array &&
        value.length !== 16 && ["a value that is not 16 bytes long", "Mark it /// @trellis.bytes."]
      );
    default:
      return false;
  }
}

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

function isInvalid(date: unknown): boolean {
  return date instanceof Date && !(date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 9999);
}
