import cuid from "@bugsnag/cuid";
import { createId } from "@paralleldrive/cuid2";
import { nanoid } from "nanoid";
import { ulid } from "ulid";
import { v1, v4, v7 } from "uuid";
import type { Column } from "../../../model/datamodel/Datamodel.ts";
import { type Cell, fromStored } from "../../../model/tree/cells.ts";
import { ExactDecimal } from "../../../model/tree/ExactDecimal.ts";
import { toInternalUuid } from "../../../wire/uuid.ts";
import type { ColumnTypes } from "../../sql/ColumnTypes.ts";
import { cellToStore } from "./Values.ts";

/** The functions of `@default` that are Prisma Client's to run, by the libraries that it uses. */
const GENERATORS = new Map<string, (argument?: number) => string>([
  ["uuid", (version) => (version === 7 ? v7() : v4())],
  ["cuid", (version) => (version === 2 ? createId() : cuid())],
  ["nanoid", (length) => nanoid(length)],
  ["ulid", () => ulid()],
]);

/** What a new row takes in a column that it leaves out. Undefined leaves that to the database. */
export function defaultOf(column: Column, now: Date, columnTypes: ColumnTypes): Cell | undefined {
  // JSON goes as its text, which may have more digits than a number here.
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

/** New keys sort last in the index: version 7 leads with its time, and version 1 does once swapped. */
function generateKey({ uuid }: Column): Uint8Array {
  return toInternalUuid(uuid!.stored === "swapped" ? v1() : v7(), { layout: uuid!.server });
}
