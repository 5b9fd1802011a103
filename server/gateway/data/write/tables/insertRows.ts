import { sql } from "kysely";
import { GatewayError } from "../../../errors/GatewayError.ts";
import type { InputPath } from "../../../errors/invalidInput.ts";
import {
  type Column,
  defaultFunctionOf,
  isAutoincrement,
  type Model,
  nameOf,
} from "../../../model/datamodel/Datamodel.ts";
import type { Cell } from "../../../model/tree/values/cells.ts";
import { chunks } from "../../../model/tree/values/tuples.ts";
import { type Attempt, skipped } from "../../database/refusals/Refusal.ts";
import type { Sql } from "../../sql/Dialect.ts";
import { insertStatements } from "../../sql/insertStatements.ts";
import { toStatement } from "../../sql/rowStatements.ts";
import type { Transaction } from "../../store/Transaction.ts";
import { cellsOf, knownColumns, type StoredRow, tupleToRow } from "../values/StoredRow.ts";
import type { Values } from "../values/Values.ts";
import type { RowFinder } from "./RowFinder.ts";

/** Inserts rows, and returns them in the same order, as the database has stored them. */
export async function insertRows(
  transaction: Transaction,
  finder: RowFinder,
  model: Model,
  values: readonly Values[],
  path: InputPath | undefined,
): Promise<StoredRow[]> {
  const { dialect } = transaction;
  const returning = dialect.writes.hasReturning ? knownColumns(model) : [];
  if (!dialect.writes.hasReturning) await generateKeys(transaction, model, values);

  const stored: StoredRow[][] = [];
  for (const insert of insertStatements(model, values, returning, dialect)) {
    const attempt: Attempt = { model, action: "create", columns: insert.columns, path };
    let inserted: StoredRow[];
    if (returning.length > 0) {
      // No database documents the order of `RETURNING`, so a test checks it on each.
      inserted = (await transaction.query(insert.statement, attempt)).map(tupleToRow(returning));
    } else {
      await transaction.execute(insert.statement, attempt);
      inserted = await readBack(transaction, finder, model, insert.rows);
    }
    if (inserted.length < insert.rows.length) throw skipped(attempt);
    stored.push(inserted);
  }
  return stored.flat();
}

/**
 * Evaluates the defaults of key columns before the insert, since MySQL does not report the values
 * that it gave them.
 */
async function generateKeys(
  transaction: Transaction,
  { key }: Model,
  values: readonly Values[],
): Promise<void> {
  const counter = key.find(isAutoincrement);
  const zeros = counter ? values.filter((row) => Number(row.get(counter)) === 0) : [];
  if (zeros.length > 0) {
    // Under most modes, a zero asks for the next number.
    const mode = sql`FIND_IN_SET('NO_AUTO_VALUE_ON_ZERO', @@SESSION.sql_mode)`;
    const [keepsZero] = await select(transaction, [sql`CAST(${mode} AS CHAR)`]);
    if (!keepsZero) for (const row of zeros) row.delete(counter!);
  }
  for (const column of key.filter((column) => column !== counter)) {
    const lacking = values.filter((row) => !row.has(column));
    for (const batch of chunks(lacking, 1000)) {
      // In a subquery, since a cell repeats its expression and a sequence would advance each time.
      const made = transaction.dialect.cell({ ...column, stored: undefined }, sql`made`);
      const cell = sql`(SELECT ${made} FROM (SELECT ${expressionOf(column)} AS made) AS one)`;
      const cells = await select(
        transaction,
        batch.map(() => cell),
      ).catch((error: unknown) => {
        // The expression may need the row's other columns.
        throw error instanceof GatewayError ? error : needsValue(column);
      });
      batch.forEach((row, index) => row.set(column, cells[index]!));
    }
  }
}

function expressionOf(column: Column): Sql {
  const isSql = defaultFunctionOf(column) === "dbgenerated";
  const [expression] = isSql ? (column.default as { args: unknown[] }).args : [];
  if (typeof expression === "string" && expression) return sql.raw(`(${expression})`);
  throw needsValue(column);
}

function needsValue(column: Column): GatewayError {
  return new GatewayError(
    "VALIDATION_ERROR",
    `${nameOf(column)} needs a value, since MySQL does not tell which one it would give a new row.`,
  );
}

/** Reads the rows of the last insert by their keys. Its auto-increment values are consecutive. */
async function readBack(
  transaction: Transaction,
  finder: RowFinder,
  model: Model,
  inserted: readonly ReadonlyMap<Column, Cell>[],
): Promise<StoredRow[]> {
  const { key } = model;
  const keys = inserted.map((row) => cellsOf(row, key));
  const place = key.findIndex((column) => isAutoincrement(column) && !inserted[0]!.has(column));
  if (place >= 0) {
    const text = (value: Sql): Sql => transaction.dialect.cell({ scalar: "BigInt" }, value);
    const counters = [sql`LAST_INSERT_ID()`, sql`@@auto_increment_increment`].map(text);
    const [first, step] = (await select(transaction, counters)).map((cell) =>
      BigInt(cell as string),
    );
    keys.forEach((cells, index) => {
      const number = first! + step! * BigInt(index);
      cells[place] = key[place]!.scalar === "Int" ? Number(number) : String(number);
    });
  }
  return (await finder.lookUp(model, key, keys)).flatMap((found) => found?.row ?? []);
}

async function select(transaction: Transaction, cells: readonly Sql[]): Promise<Cell[]> {
  const { dialect } = transaction;
  // In lower case, so that it runs under the session's own mode, and not under that of reads.
  const statement = sql`select ${dialect.tuple(cells)} AS result`;
  const [tuple] = await transaction.query(toStatement(statement, dialect));
  return tuple as Cell[];
}
