import { sql } from "kysely";
import { charsetOf } from "../../../../model/datamodel/charsets.ts";
import { type Column, isAutoincrement, isBinary } from "../../../../model/datamodel/Datamodel.ts";
import { Param } from "../../../../model/tree/Filter.ts";
import { isOdd } from "../../../../model/tree/values/cells.ts";
import { Binding, type Sql, type Writes } from "../../../sql/Dialect.ts";
import { NOTHING } from "../../../sql/fragments.ts";
import { fromCell, normalize } from "./mysqlValues.ts";

export const mysqlWrites: Writes = {
  hasReturning: false,
  checksInOneStatement: false,
  locks: { share: "LOCK IN SHARE MODE", update: "FOR UPDATE" },
  // Under repeatable read, a row that has just been locked would still read as it was at the start.
  isolations: {
    RepeatableRead: { level: "Serializable", readsSnapshot: false },
    Serializable: { level: "Serializable", readsSnapshot: false },
  },
  locksWhatItScans: true,
  // With a list in its `WHERE`, a statement would scan a small table, whatever index it is told to use.
  joinKeys(table, alias, key, keys) {
    const isPlain = key.every((column) => normalize(column, NOTHING) === NOTHING);
    if (!isPlain || keys.some((cells) => cells.some(isOdd))) return undefined;
    // Any one order keeps two statements from each holding a lock that the other wants.
    const list = new Param(
      `[${keys
        .map((cells) => JSON.stringify(cells))
        .sort()
        .join()}]`,
    );
    const names = key.map((_, index) => `k${index}`);
    const columns = names.map(
      (name, index) => `${name} TEXT CHARACTER SET utf8mb4 PATH '$[${index}]'`,
    );
    const pairs = key.map(
      (column, index) =>
        sql`${sql.id(alias, column.dbName)} = ${asKey(column, sql.id("wanted", names[index]!))}`,
    );
    const wanted = sql`JSON_TABLE(${sql.val(new Binding(list))}, '$[*]' COLUMNS (${sql.raw(columns.join())}))`;
    // MySQL refuses to lock a JSON_TABLE, and does not try one that is in a derived table.
    return sql`(SELECT * FROM ${wanted} AS list) AS wanted STRAIGHT_JOIN ${table} ON ${sql.join(pairs, sql` AND `)}`;
  },
  placeholder: () => "?",
  encode(column, cell) {
    if (isOdd(cell)) return Buffer.from(cell.text, "hex");
    if (isBinary(column)) return Buffer.from(cell as string, "hex");
    switch (column.scalar) {
      case "Boolean":
        return Number(Boolean(cell));
      case "BigInt":
        // A BIT would take digits for bytes.
        return column.stored?.name === "Bit" ? BigInt(cell as string) : cell;
      case "DateTime":
        return (cell as string).replace("T", " ");
      default:
        return cell;
    }
  },
  // The keys that one statement generates are in a row only if it generates them all.
  absent: (column) => (isAutoincrement(column) ? undefined : "DEFAULT"),
};

/** A cell's text as a value of the column's own type, which its index can look up. */
function asKey(column: Column, text: Sql): Sql {
  const collation = column.stored?.collation;
  if (!collation || !/^(String|Enum|UUID)$/.test(column.scalar) || isBinary(column))
    return fromCell(column, text);
  return sql`CONVERT(${text} USING ${sql.id(charsetOf(column)!)}) COLLATE ${sql.id(collation)}`;
}
