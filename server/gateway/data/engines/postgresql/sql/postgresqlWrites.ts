import { type Column, sqlTypeOf } from "../../../../model/datamodel/Datamodel.ts";
import type { Cell } from "../../../../model/tree/values/cells.ts";
import type { Writes } from "../../../sql/Dialect.ts";
import { arrayLiteral, toText } from "./postgresqlValues.ts";

/** Values go as untyped text, which each column parses as its own type. */
export const postgresqlWrites: Writes = {
  hasReturning: true,
  checksInOneStatement: true,
  locks: { share: "FOR SHARE", update: "FOR UPDATE" },
  isolations: {
    RepeatableRead: { level: "RepeatableRead", readsSnapshot: true },
    Serializable: { level: "Serializable", readsSnapshot: true },
  },
  locksWhatItScans: false,
  placeholder: (position) => `$${position}`,
  cast(column) {
    // As `money`, it would be parsed by the server's locale.
    if (sqlTypeOf(column).name !== "Money") return "";
    return column.isList ? "::numeric[]::money[]" : "::numeric::money";
  },
  encode: (column, cell) =>
    column.isList
      ? arrayLiteral((cell as Cell[]).map((item) => spell(column, item)))
      : spell(column, cell),
  absent: () => "DEFAULT",
};

function spell(column: Column, cell: Cell): string {
  // A Boolean may lie in a column of numbers.
  if (column.scalar === "Boolean") return cell ? "1" : "0";
  return toText(column, cell) + (sqlTypeOf(column).name === "Timetz" ? "+00" : "");
}
