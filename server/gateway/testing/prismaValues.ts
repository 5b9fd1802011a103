import { DbNull } from "@prisma/client/runtime/client";

// Written apart from the gateway's scalars, so that a fault in those cannot cancel itself out.

export function toPrismaValue(column, value) {
  if (column.scalar === "JSON") return value ?? DbNull;
  if (value === null) return null;
  if (Array.isArray(value)) return value.map((item) => toPrismaValue(column, item));
  switch (column.scalar) {
    case "BigInt":
      return BigInt(value);
    case "DateTime":
    case "Date":
      return new Date(value);
    case "LocalTime":
      return new Date(`1970-01-01T${value}Z`);
    case "Bytes":
      return new Uint8Array(Buffer.from(value, "base64"));
    case "UUID":
      return new Uint8Array(Buffer.from(value.replaceAll("-", ""), "hex"));
    default:
      return value;
  }
}

export function toWireValue(column, value) {
  if (value === null) return null;
  switch (column.scalar) {
    case "BigInt":
      return String(value);
    case "Decimal":
      return value.toFixed();
    case "DateTime":
      return value.toISOString();
    case "Date":
      return value.toISOString().slice(0, 10);
    case "LocalTime":
      return value.toISOString().slice(11, 19);
    case "Bytes":
      return Buffer.from(value).toString("base64");
    case "UUID":
      return Buffer.from(value)
        .toString("hex")
        .replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
    default:
      return value;
  }
}
