import { isJsonNull } from "@prisma/client/runtime/client";
import type { Column, Model } from "../../../model/datamodel/Datamodel.ts";
import { ALWAYS, Param } from "../../../model/tree/Filter.ts";
import type { ColumnValue, InPlaceOperation } from "../../../model/tree/Query.ts";
import { type Cell, toCell } from "../../../model/tree/values/cells.ts";
import { chunks, groupBy } from "../../../model/tree/values/tuples.ts";
import type { ColumnTypes } from "../../sql/ColumnTypes.ts";
import { MAX_CHARACTERS, sizeOf } from "../../sql/insertStatements.ts";
import type { WriteData } from "../input/WriteData.ts";
import { among, type StoredRow } from "./StoredRow.ts";

/** What a row's columns are set to, once every operation and nested write has been worked out. */
export type Values = Map<Column, Cell>;

/** One row's update. */
export interface RowUpdate {
  row: StoredRow;
  values: Values;
  /** The columns that the database is to work out. `values` has what they will read as. */
  inPlace?: Map<Column, { operation: InPlaceOperation; operand: Cell }>;
}

/**
 * The values that `data` sets directly, without those that it calculates or takes from a relation.
 */
export function valuesOf({ assignments }: WriteData, columnTypes: ColumnTypes): Values {
  const values: Values = new Map();
  for (const [column, { operation, value }] of assignments)
    if (operation === "set") values.set(column, cellToStore(column, value, columnTypes));
  return values;
}

/** Converts a value that `checkValue` has passed to the cell that is written. */
export function cellToStore(column: Column, value: unknown, columnTypes: ColumnTypes): Cell {
  if (value === null) return null;
  if (isJsonNull(value)) return "null";
  if (column.isList) return (value as unknown[]).map((item) => toCell(column, item));
  return toCell(column, value instanceof Date ? columnTypes.fitInstant(column, value) : value);
}

/** The row as it stands with these values. */
export function applied({ row, values }: RowUpdate): StoredRow {
  const after = new Map(row);
  for (const [column, cell] of values) if (row.has(column)) after.set(column, cell);
  return after;
}

/** The `SET` clause of one statement, for updates that all set the same columns. */
export function toColumnValues(model: Model, updates: readonly RowUpdate[]): ColumnValue[] {
  return Array.from(updates[0]!.values.keys(), (column) => {
    const settingOf = ({ values, inPlace }: RowUpdate): [Cell, InPlaceOperation?] => {
      const { operand, operation } = inPlace?.get(column) ?? {};
      return operation ? [operand!, operation] : [values.get(column)!];
    };
    const groups = groupBy(updates, (update) => {
      const [cell, operation] = settingOf(update);
      return typeof cell === "object" || operation ? JSON.stringify([cell, operation]) : cell;
    });
    const cases = groups.map((group) => {
      const [cell, operation] = settingOf(group[0]!);
      const rows = group.map(({ row }) => row);
      const when = groups.length === 1 ? ALWAYS : among(model, rows);
      return { when, value: cell === null ? null : new Param(cell), operation };
    });
    return { column, cases };
  });
}

/** Groups the updates that can share a statement. Those that differ in `keyOf` are kept apart. */
export function batchUpdates(
  updates: readonly RowUpdate[],
  keyOf: (update: RowUpdate) => string = () => "",
): RowUpdate[][] {
  const namesOf = ({ values }: RowUpdate): string[] =>
    Array.from(values.keys(), ({ name }) => name);
  return groupBy(updates, (update) => namesOf(update).sort().join() + keyOf(update)).flatMap(
    (group) => {
      const first = [...group[0]!.values];
      const varied = first.filter(([column, cell]) =>
        group.some(({ values }) => values.get(column) !== cell),
      );
      if (varied.length === 0) return chunks(group, 5000);
      const longest = group.reduce(
        (most, { values }) => Math.max(most, sizeOf([...values.values()])),
        1,
      );
      // A statement tests each row against each `CASE` branch, so its work is quadratic.
      return chunks(
        group,
        Math.ceil(Math.min(500, 5000 / varied.length, MAX_CHARACTERS / longest)),
      );
    },
  );
}

/**
 * What the rows would hold in these columns after their updates, in batches of one statement. A
 * check reads these values in place of the stored ones.
 */
export function assumptionsOf(
  model: Model,
  updates: readonly RowUpdate[],
  columns: readonly Column[],
): { rows: StoredRow[]; assuming: ColumnValue[] }[] {
  const narrowed = updates.map(({ row, values }) => ({
    row,
    values: new Map([...values].filter(([column]) => columns.includes(column))),
  }));
  return batchUpdates(narrowed).map((batch) => ({
    rows: batch.map(({ row }) => row),
    assuming: toColumnValues(model, batch),
  }));
}
