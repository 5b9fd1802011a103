import type { Model } from "../datamodel/Datamodel.ts";
import { invalidInput } from "../errors/invalidInput.ts";
import { fromCell } from "../tree/cells.ts";
import { valueOf } from "../tree/Query.ts";
import type { Change } from "./Change.ts";
import type { ChangeParser } from "./ChangeParser.ts";
import type { StoredRow } from "./StoredRow.ts";
import type { Tables } from "./Tables.ts";

/** The database works out an increment or a push, so the result is checked once it exists. */
export async function checkCalculated(
  model: Model,
  change: Change,
  rows: readonly StoredRow[],
  tables: Tables,
  parser: ChangeParser,
): Promise<void> {
  const columns = [...change.assignments].flatMap(([column, { operation }]) =>
    operation === "set" ? [] : [column],
  );
  if (columns.length === 0) return;

  for (const cells of await tables.revisit(model, rows, columns.map(valueOf))) {
    for (const [index, column] of columns.entries()) {
      const [cell, path] = [cells[index]!, [...change.path, column.name]];
      // SQLite turns an integer that overflows into a float.
      if (column.scalar === "BigInt" && typeof cell === "string" && cell.includes("e")) {
        throw invalidInput(path, "The result does not fit in 64 bits.");
      }
      await parser.checkStorable(column, fromCell(column, cell), path);
    }
    parser.throwIssues();
  }
}
