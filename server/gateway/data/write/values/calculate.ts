import { isDeepStrictEqual } from "node:util";
import { type Column, sqlTypeOf } from "../../../model/datamodel/Datamodel.ts";
import type { Cell } from "../../../model/tree/cells.ts";
import { ExactDecimal } from "../../../model/tree/ExactDecimal.ts";
import { fromCell } from "../../../model/tree/fromCell.ts";
import type { ColumnTypes } from "../../sql/ColumnTypes.ts";
import type { Assignment, WriteData } from "../input/WriteData.ts";
import type { WriteDataParser } from "../input/WriteDataParser.ts";
import { cellToStore, type RowUpdate } from "./Values.ts";

const METHODS = {
  increment: "plus",
  decrement: "minus",
  multiply: "times",
  divide: "div",
} as const;

export function calculatedColumns({ assignments }: WriteData): Column[] {
  return [...assignments].flatMap(([column, { operation }]) =>
    operation === "set" ? [] : [column],
  );
}

/**
 * Adds a change's increments and pushes to an update, and checks the results as it would given
 * values. The row's lock makes that atomic. Left to them, MySQL and SQLite would add decimals as
 * floats.
 *
 * @param update Its row has its cells for `calculatedColumns`.
 */
export async function calculate(
  data: WriteData,
  update: RowUpdate,
  parser: WriteDataParser,
): Promise<void> {
  const { columnTypes } = parser;
  for (const [column, { operation, value }] of data.assignments) {
    if (operation === "set") continue;
    const stored = update.row.get(column)!;
    const operand = cellToStore(column, value, columnTypes);
    const path = [...data.path, column.name];
    // The stored items may hold what no value here can, so they are read only for a validator.
    const skipsStoredItems = operation === "push" && !parser.policies.field(column).validate;
    const result = apply(
      column,
      skipsStoredItems ? [] : fromCell(column, stored),
      { operation, value },
      columnTypes,
    );
    const checked = await parser.checkStorable(column, result, path);
    parser.throwIssues();

    const isInPlace = readsRounded(column) && isDeepStrictEqual(checked, result);
    if (isInPlace) (update.inPlace ??= new Map()).set(column, { operation, operand });
    update.values.set(
      column,
      isInPlace && column.isList
        ? [...(stored as Cell[]), ...(operand as Cell[])]
        : cellToStore(column, checked, columnTypes),
    );
  }
}

/** Whether the stored value may have digits that the one which was read has lost. */
function readsRounded(column: Column): boolean {
  return column.isList || (column.scalar === "Float" && sqlTypeOf(column).name === "Float");
}

function apply(
  column: Column,
  current: unknown,
  { operation, value }: Assignment,
  columnTypes: ColumnTypes,
): unknown {
  if (operation === "set" || current === null) return current;
  if (operation === "push") return [...(current as unknown[]), ...(value as unknown[])];

  const [left, right] = [current, value].map(String);
  const result = new ExactDecimal(left!)[METHODS[operation]](right!);
  if (column.scalar === "Float") return result.toNumber();
  if (column.scalar === "Decimal") {
    // A product or a quotient has more places than anyone asked for, and the databases round too.
    const isScaled = operation === "multiply" || operation === "divide";
    return isScaled ? columnTypes.fitDecimal(column, result) : result;
  }
  const whole = BigInt(result.trunc().toFixed());
  return column.scalar === "Int" ? Number(whole) : whole;
}
