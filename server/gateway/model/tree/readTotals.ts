import type { Decimal } from "@prisma/client/runtime/client";
import type { Column } from "../datamodel/Datamodel.ts";
import { valueOf } from "./Query.ts";
import { AVERAGE_PLACES, type Measure, typeOfMeasure } from "./Totals.ts";
import type { Cell } from "./values/cells.ts";
import { ExactDecimal } from "./values/ExactDecimal.ts";
import { fromCell } from "./values/fromCell.ts";
import { setOrDefer } from "./values/setOrDefer.ts";

/** `count` without a column counts rows. */
export type Total =
  { fn: "count"; column?: Column } | { fn: Exclude<Measure["fn"], "count">; column: Column };

export interface TotalsReading {
  measures: Measure[];
  /** One value for each total. Sums of integers are bigints, and averages of `Int`s are numbers. */
  decode: (cells: readonly Cell[]) => unknown[];
  /** The place of a total among the measures, to which it is added if need be. */
  indexOf: (total: Total) => number;
}

/**
 * The measures to select for some totals, and their decoder. An average is computed here from a sum
 * and a count, since each database rounds its own way.
 */
export function readTotals(totals: readonly Total[]): TotalsReading {
  const measures: Measure[] = [];
  const places = new Map<string, number>();
  const indexOf = ({ fn, column }: Total): number => {
    const key = `${fn} ${column?.name ?? ""}`;
    if (!places.has(key)) {
      places.set(key, measures.push({ fn, operand: column && valueOf(column) } as Measure) - 1);
    }
    return places.get(key)!;
  };
  const reader = (total: Total): ((cells: readonly Cell[]) => unknown) => {
    const index = indexOf(total);
    if (total.fn === "count") return (cells) => cells[index];
    const column = { ...total.column, ...typeOfMeasure(measures[index]!) };
    return (cells) => fromCell(column, cells[index]!);
  };

  const readers = totals.map((total): ((cells: readonly Cell[]) => unknown) => {
    if (total.fn !== "sum" && total.fn !== "avg") return reader(total);
    const { column } = total;
    const readSum = reader({ fn: "sum", column });
    const readCount = total.fn === "avg" ? reader({ fn: "count", column }) : undefined;
    return (cells) => {
      const sum = readSum(cells) as Decimal | number | null;
      const count = readCount?.(cells) as number | undefined;
      if (sum === null) return null;
      if (typeof sum === "number") return sum / (count ?? 1);
      if (count === undefined)
        return column.scalar === "Decimal"
          ? sum
          : fromCell({ ...column, scalar: "BigInt" }, sum.toFixed());
      const average = new ExactDecimal(sum).dividedBy(count).toDecimalPlaces(AVERAGE_PLACES);
      return column.scalar === "Int" ? average.toNumber() : average;
    };
  });
  const decode = (cells: readonly Cell[]): unknown[] => {
    const values: unknown[] = [];
    readers.forEach((read, index) => setOrDefer(values, index, () => read(cells)));
    return values;
  };
  return { measures, indexOf, decode };
}

export function isNumeric({ scalar, isList }: Column): boolean {
  return !isList && ["Int", "BigInt", "Float", "Decimal"].includes(scalar);
}

export function hasMinAndMax(column: Column): boolean {
  const isOrdered = ["String", "DateTime", "Date", "LocalTime"].includes(column.scalar);
  return isNumeric(column) || (isOrdered && !column.isList);
}
