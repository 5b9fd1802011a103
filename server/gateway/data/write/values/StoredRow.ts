import type { Column, Model } from "../../../model/datamodel/Datamodel.ts";
import { type Filter, matching } from "../../../model/tree/Filter.ts";
import { type Cell, toCell } from "../../../model/tree/values/cells.ts";
import { checkValue } from "../../../model/tree/values/checkValue.ts";
import { fromCell } from "../../../model/tree/values/fromCell.ts";
import { unpack } from "../../../model/tree/values/tuples.ts";
import type { Addresses } from "../../sql/rowStatements.ts";

/** What a write knows of a row: the cells of its `knownColumns`, as the database gave them. */
export type StoredRow = ReadonlyMap<Column, Cell>;

/**
 * The columns by which a row is found or related to others: those of its unique keys and relations.
 */
export function keyColumnsOf(model: Model): Column[] {
  const unique = model.uniqueKeys.flatMap(({ columns }) => columns);
  return [...new Set([...unique, ...model.relations.flatMap(({ near }) => near)])];
}

/** The columns that tell a table's rows apart. An SQL view may have none. */
export function identityOf({ storage, key }: Model): readonly Column[] {
  return storage.rowId ?? key;
}

/** The columns that a write reads of every row. */
export function knownColumns(model: Model): Column[] {
  return [...keyColumnsOf(model), ...(model.storage.rowId ?? [])];
}

/** A text that identifies a row among the rows of all models, for use as a key in a map. */
export function idOf(model: Model, row: StoredRow): string {
  return model.name + JSON.stringify(cellsOf(row, identityOf(model)));
}

export function addressesOf(model: Model, rows: readonly StoredRow[]): Addresses {
  const columns = identityOf(model);
  return { columns, keys: rows.map((row) => cellsOf(row, columns)) };
}

/** The filter that matches these rows and no others. */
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

/** Checks a JavaScript value, and converts it to a cell. */
export function cellFor(column: Column, value: unknown): Cell {
  if (value === null || value === undefined) return null;
  if (column.isList) return (value as unknown[]).map((item) => toCell(column, item));
  return toCell(column, checkValue(column, value, [column.name]));
}

/** A text that is the same for equal cells, however many zeros the database printed them with. */
export function canonicalKey(columns: readonly Column[], cells: readonly Cell[]): string {
  return JSON.stringify(columns.map((column, index) => canonicalCell(column, cells[index]!)));
}

function canonicalCell(column: Column, cell: Cell): Cell {
  if (cell === null || column.isRowId) return cell;
  // Trimmed as text, since a `Date` would lose the microseconds.
  if (typeof cell === "string" && /^(Date|DateTime|LocalTime)$/.test(column.scalar))
    return cell.includes(".") ? cell.replace(/\.?0*$/, "") : cell;
  if (typeof cell !== "object" && /^(Int|String|Bytes|Enum)$/.test(column.scalar)) return cell;
  return cellFor(column, fromCell(column, cell));
}
