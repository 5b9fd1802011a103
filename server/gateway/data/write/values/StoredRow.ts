import type { Column, Model } from "../../../model/datamodel/Datamodel.ts";
import { type Cell, toCell } from "../../../model/tree/cells.ts";
import { checkValue } from "../../../model/tree/checkValue.ts";
import { type Filter, matching } from "../../../model/tree/Filter.ts";
import { fromCell } from "../../../model/tree/fromCell.ts";
import { unpack } from "../../../model/tree/tuples.ts";
import type { Addresses } from "../../sql/rowStatements.ts";

/** What a write knows of a row: the cells of its `knownColumns`, as the database gave them. */
export type StoredRow = ReadonlyMap<Column, Cell>;

/** The fields by which a row is found and linked. */
export function keyColumnsOf(model: Model): Column[] {
  const unique = model.uniqueKeys.flatMap(({ columns }) => columns);
  return [...new Set([...unique, ...model.relations.flatMap(({ near }) => near)])];
}

/** What tells a table's rows apart. A view may have nothing that does. */
export function identityOf({ storage, key }: Model): readonly Column[] {
  return storage.rowId ?? key;
}

export function knownColumns(model: Model): Column[] {
  return [...keyColumnsOf(model), ...(model.storage.rowId ?? [])];
}

/** The same text for the same row, and another for any other row of any model. */
export function idOf(model: Model, row: StoredRow): string {
  return model.name + JSON.stringify(cellsOf(row, identityOf(model)));
}

export function addressesOf(model: Model, rows: readonly StoredRow[]): Addresses {
  const columns = identityOf(model);
  return { columns, keys: rows.map((row) => cellsOf(row, columns)) };
}

/** These rows and no others. */
export function among(model: Model, rows: readonly StoredRow[]): Filter {
  const { columns, keys } = addressesOf(model, rows);
  return matching(columns, keys, true);
}

export function cellsOf(row: StoredRow, columns: readonly Column[]): Cell[] {
  return columns.map((column) => row.get(column) ?? null);
}

export function toRow(columns: readonly Column[], cells: readonly Cell[]): Map<Column, Cell> {
  return new Map(columns.map((column, index) => [column, cells[index]!]));
}

/** Returns a function that decodes a result's tuple of these columns. */
export function tupleToRow(columns: readonly Column[]): (tuple: Cell) => StoredRow {
  return (tuple) => toRow(columns, unpack(tuple, columns.length));
}

export function cellFor(column: Column, value: unknown): Cell {
  if (value === null || value === undefined) return null;
  if (column.isList) return (value as unknown[]).map((item) => toCell(column, item));
  return toCell(column, checkValue(column, value, [column.name]));
}

/** The same text for equal cells, however many zeros the database printed them with. */
export function canonicalKey(columns: readonly Column[], cells: readonly Cell[]): string {
  return JSON.stringify(columns.map((column, index) => canonicalCell(column, cells[index]!)));
}

function canonicalCell(column: Column, cell: Cell): Cell {
  if (cell === null || column.isRowId) return cell;
  // By way of a `Date`, it would lose its microseconds.
  if (typeof cell === "string" && /^(Date|DateTime|LocalTime)$/.test(column.scalar))
    return cell.includes(".") ? cell.replace(/\.?0*$/, "") : cell;
  if (typeof cell !== "object" && /^(Int|String|Bytes|Enum)$/.test(column.scalar)) return cell;
  return cellFor(column, fromCell(column, cell));
}
