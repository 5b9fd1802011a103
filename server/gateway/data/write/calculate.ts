import { isDeepStrictEqual } from "node:util";
import { type Column, type Provider, sqlTypeOf } from "../../model/datamodel/Datamodel.ts";
import { gridOf } from "../../model/datamodel/gridOf.ts";
import type { Cell } from "../../model/tree/cells.ts";
import { ExactDecimal } from "../../model/tree/ExactDecimal.ts";
import { fromCell } from "../../model/tree/fromCell.ts";
import type { Assignment, Change } from "./Change.ts";
import type { ChangeParser } from "./ChangeParser.ts";
import { cellToStore, type RowUpdate } from "./Values.ts";

const METHODS = {
  increment: "plus",
  decrement: "minus",
  multiply: "times",
  divide: "div",
} as const;

export function calculatedColumns({ assignments }: Change): Column[] {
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
  change: Change,
  update: RowUpdate,
  parser: ChangeParser,
): Promise<void> {
  const { provider } = parser;
  for (const [column, { operation, value }] of change.assignments) {
    if (operation === "set") continue;
    const stored = update.row.get(column)!;
    const operand = cellToStore(column, value, provider);
    const path = [...change.path, column.name];
    // The stored items may hold what no value here can, so they are read only for a validator.
    const isBlind = operation === "push" && !parser.policies.field(column).validate;
    const result = apply(
      column,
      isBlind ? [] : fromCell(column, stored),
      { operation, value },
      provider,
    );
    const checked = await parser.checkStorable(column, result, path);
    parser.throwIssues();

    const isInPlace = readsRounded(column) && isDeepStrictEqual(checked, result);
    if (isInPlace) (update.inPlace ??= new Map()).set(column, { operation, operand });
    update.values.set(
      column,
      isInPlace && column.isList
        ? [...(stored as Cell[]), ...(operand as Cell[])]
        : cellToStore(column, checked, provider),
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
  provider: Provider,
): unknown {
  if (operation === "set" || current === null) return current;
  if (operation === "push") return [...(current as unknown[]), ...(value as unknown[])];

  const [left, right] = [current, value].map(String);
  const result = new ExactDecimal(left!)[METHODS[operation]](right!);
  if (column.scalar === "Float") return result.toNumber();
  if (column.scalar === "Decimal") {
    // A product or a quotient has more places than anyone asked for, and the databases round too.
    const isScaled = operation === "multiply" || operation === "divide";
    if (!isScaled) return result;
    return provider === "sqlite"
      ? result.toSignificantDigits(15)
      : result.toDecimalPlaces(placesOf(column));
  }
  const whole = BigInt(result.trunc().toFixed());
  return column.scalar === "Int" ? Number(whole) : whole;
}

function placesOf({ native, stored }: Column): number {
  return Math.min(...[native, stored].map((type) => (type && gridOf(type)?.scale) ?? 30));
}
