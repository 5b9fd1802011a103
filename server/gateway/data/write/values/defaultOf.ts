import cuid from "@bugsnag/cuid";
import { createId } from "@paralleldrive/cuid2";
import { nanoid } from "nanoid";
import { ulid } from "ulid";
import { v1, v4, v7 } from "uuid";
import type { Column } from "../../../model/datamodel/Datamodel.ts";
import { type Cell, fromStored } from "../../../model/tree/values/cells.ts";
import { ExactDecimal } from "../../../model/tree/values/ExactDecimal.ts";
import { toInternalUuid } from "../../../wire/uuid.ts";
import type { ColumnTypes } from "../../sql/ColumnTypes.ts";
import { cellToStore } from "./Values.ts";

/**
 * The `@default` functions that Prisma Client runs itself, here with the libraries that it uses.
 */
const GENERATORS = new Map<string, (argument?: number) => string>([
  ["uuid", (version) => (version === 7 ? v7() : v4())],
  ["cuid", (version) => (version === 2 ? createId() : cuid())],
  ["nanoid", (length) => nanoid(length)],
  ["ulid", () => ulid()],
]);

/** The default of a column that a new row leaves out. Undefined if the database is to supply it. */
export function defaultOf(column: Column, now: Date, columnTypes: ColumnTypes): Cell | undefined {
  // JSON is sent as text, since it may have more digits than a JavaScript number.
  if (column.scalar === "JSON" && column.default && "value" in column.default)
    return column.default.value as Cell;
  const value = valueOf(column, now);
  return value === undefined ? undefined : cellToStore(column, value, columnTypes);
}

function valueOf(column: Column, now: Date): unknown {
  if (column.defaultFrom === "gateway") return generateKey(column);
  const given = column.default;
  if (!given) return column.isUpdatedAt ? now : undefined;
  if ("name" in given) {
    if (given.name === "now" || column.isUpdatedAt) return now;
    return GENERATORS.get(given.name)?.(given.args[0] as number | undefined);
  }
  if (column.isList) return (given.value as unknown[]).map((item) => parseLiteral(column, item));
  return parseLiteral(column, given.value);
}

function parseLiteral(column: Column, literal: unknown): unknown {
  const text = literal as string;
  switch (column.prismaType) {
    case "BigInt":
      return BigInt(text);
    case "Decimal":
      return new ExactDecimal(text);
    case "DateTime":
      return new Date(text);
    case "Bytes":
      return fromStored(column, new Uint8Array(Buffer.from(text, "base64")));
    default:
      return literal;
  }
}

/**
 * A UUID that sorts last in the index. Version 7 starts with its time, and version 1 does so once
 * its parts are swapped.
 */
function generateKey({ uuid }: Column): Uint8Array {
  return toInternalUuid(uuid!.stored === "swapped" ? v1() : v7(), { layout: uuid!.server });
}
