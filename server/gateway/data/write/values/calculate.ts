import { isDeepStrictEqual } from "node:util";
import { type Column, sqlTypeOf } from "../../../model/datamodel/Datamodel.ts";
import type { Cell } from "../../../model/tree/values/cells.ts";
import { ExactDecimal } from "../../../model/tree/values/ExactDecimal.ts";
import { fromCell } from "../../../model/tree/values/fromCell.ts";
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

/** The columns whose new values depend on their stored ones. */
export function calculatedColumns({ assignments }: WriteData): Column[] {
  return [...assignments].flatMap(([column, { operation }]) =>
    operation === "set" ? [] : [column],
  );
}

/**
 * Works out the increments and pushes in `data`, checks the results like any given value, and adds
 * them to the update. The row's lock makes that atomic. It is done here because MySQL and SQLite
 * would add decimals as floats.
 *
 * @param update Its row must have been read with `calculatedColumns`.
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
    // A stored list may hold items that JavaScript cannot, so it is decoded only for a validator.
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

/** Whether reading the column may lose digits of the stored value. */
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
