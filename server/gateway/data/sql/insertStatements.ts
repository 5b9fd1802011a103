import { sql } from "kysely";
import type { Column, Model } from "../../model/datamodel/Datamodel.ts";
import type { Cell } from "../../model/tree/values/cells.ts";
import type { Dialect, Sql } from "./Dialect.ts";
import { compileReturning, toStatement } from "./rowStatements.ts";
import type { Statement } from "./StatementCache.ts";

/** The most that one statement holds. It suits every database and driver, and MySQL's packets. */
const MAX_VALUES = 30_000;
export const MAX_CHARACTERS = 2_000_000;

type NewRow = ReadonlyMap<Column, Cell>;

/** One `INSERT` statement, of some of the rows. */
export interface Insert {
  rows: NewRow[];
  /** The columns that any of the rows gives a value. */
  columns: Column[];
  statement: Statement;
}

/**
 * The fewest statements that insert these rows in their order. They are joined as text, since a
 * tree of SQL would take longer to build than the database takes to store them.
 */
export function* insertStatements(
  model: Model,
  rows: readonly NewRow[],
  returning: readonly Column[],
  dialect: Dialect,
): Generator<Insert> {
  const { writes } = dialect;
  const text = (fragment: Sql): string => toStatement(fragment, dialect).sql;
  const start = `INSERT INTO ${text(dialect.table(model.table))}`;
  const end = returning.length > 0 ? text(compileReturning(returning, dialect)) : "";

  for (const run of runsOf(model, rows, dialect)) {
    const columns = model.columns.filter((column) => run.some((row) => row.has(column)));
    // A list of values cannot be empty, except on MySQL, which lacks `DEFAULT VALUES`.
    const filler = model.columns.filter((column) => writes.absent(column)).slice(0, 1);
    const listed = columns.length > 0 ? columns : filler;
    if (listed.length === 0 && writes.hasReturning) {
      const statement = { sql: `${start} DEFAULT VALUES${end}`, values: [] };
      for (const row of run) yield { rows: [row], columns, statement };
      continue;
    }

    const values: unknown[] = [];
    const casts = listed.map((column) => writes.cast?.(column) ?? "");
    const spell = (row: NewRow, column: Column, index: number): string => {
      const cell = row.get(column);
      if (cell === undefined) return writes.absent(column)!;
      if (cell === null) return "NULL";
      return writes.placeholder(values.push(writes.encode(column, cell))) + casts[index]!;
    };
    const tuples = run.map((row) => `(${listed.map((c, index) => spell(row, c, index)).join()})`);
    const names = text(sql.join(listed.map(({ dbName }) => sql.id(dbName))));
    const statement = { sql: `${start} (${names}) VALUES ${tuples.join()}${end}`, values };
    yield { rows: run, columns, statement };
  }
}

/** Splits where a statement is full, and where a row leaves out what others in it could not. */
function runsOf(model: Model, rows: readonly NewRow[], { writes }: Dialect): NewRow[][] {
  const rigid = model.columns.filter((column) => !writes.absent(column));
  const runs: NewRow[][] = [];
  let [values, characters] = [0, 0];
  for (const row of rows) {
    const size = sizeOf([...row.values()]);
    values += row.size || 1;
    characters += size;
    const run = runs.at(-1);
    const fits = values <= MAX_VALUES && characters <= MAX_CHARACTERS;
    if (run && fits && rigid.every((column) => row.has(column) === run[0]!.has(column))) {
      run.push(row);
    } else {
      runs.push([row]);
      [values, characters] = [row.size, size];
    }
  }
  return runs;
}

/** The rough size of a cell, in characters. */
export function sizeOf(cell: Cell): number {
  if (Array.isArray(cell)) return cell.reduce<number>((sum, item) => sum + sizeOf(item), 0);
  return typeof cell === "string" ? cell.length : 8;
}
