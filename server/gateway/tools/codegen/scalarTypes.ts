export const UUID = "trellis-gateway/wire#Uuid";
export const ISO_DATE_TIME = "trellis-gateway/wire#IsoDateTime";

/** What a client holds for each scalar. A schema need not have them all. */
export const SCALAR_TYPES: Record<string, string> = {
  UUID,
  DateTime: ISO_DATE_TIME,
  Date: "string",
  LocalTime: "string",
  UnsignedInt: "number",
  BigInt: "string",
  Decimal: "string",
  Bytes: "string",
  JSON: "unknown",
  Upload: "File",
};
