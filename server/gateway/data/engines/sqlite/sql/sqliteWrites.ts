import { sqlTypeOf } from "../../../../model/datamodel/Datamodel.ts";
import { isOdd } from "../../../../model/tree/values/cells.ts";
import { toDate } from "../../../../model/tree/values/toDate.ts";
import type { Writes } from "../../../sql/Dialect.ts";
import { encode } from "./sqliteValues.ts";

export const sqliteWrites: Writes = {
  hasReturning: true,
  checksInOneStatement: false,
  locksWhatItScans: false,
  spellsInstantsFreely: true,
  placeholder: () => "?",
  encode(column, cell) {
    if (isOdd(cell)) return encode(column, cell);
    switch (column.scalar) {
      case "Boolean":
        return BigInt(Boolean(cell));
      case "Decimal":
        return sqlTypeOf(column).name === "TEXT" ? cell : Number(cell);
      case "DateTime":
        // The adapter spells it as the database's other instants are spelt.
        return toDate(cell as string);
      default:
        return encode(column, cell);
    }
  },
  // SQLite has no `DEFAULT` in a list of values.
  absent: ({ stored }) => (stored && !stored.hasDefault ? "NULL" : undefined),
};
