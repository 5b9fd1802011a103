import { sql } from "kysely";
import { messageOf } from "../../errors/messageOf.ts";
import { SetupError } from "../../errors/SetupError.ts";
import type { Column, Model } from "../../model/datamodel/Datamodel.ts";
import type { Database } from "../database/Database.ts";
import { isUnreachable } from "../engines/isConnectionFault.ts";
import { compileExpression } from "../sql/compileExpression.ts";
import type { Sql } from "../sql/Dialect.ts";
import { readSql } from "./readSql.ts";

/** Has the database check the SQL of each computed field, and notes the type that it finds. */
export async function checkExpressions(models: Iterable<Model>, database: Database): Promise<void> {
  const faults: string[] = [];
  for (const column of [...models].flatMap(({ computed = [] }) => computed)) {
    try {
      column.stored = database.dialect.expressions.typeOf(column, await probe(column, database));
    } catch (error) {
      if (isUnreachable(error)) throw error;
      faults.push(`${column.location}: ${messageOf(error)}`);
    }
  }
  if (faults.length > 0) throw new SetupError(faults.join("\n"));
}

/**
 * Selects the expression from no rows. It sees only the columns that it took from `c`, under other
 * names, so one that is named in its text is refused: the guard would not know to mask it. It is in
 * a `WHERE` too, which takes no aggregate or window.
 */
async function probe(column: Column, database: Database): Promise<string> {
  const { dialect } = database;
  const { reads } = column.expression!;
  const nameOf = (read: Column): Sql => sql.id(`trellis_${reads.indexOf(read)}`);
  const list = reads.map((read) => sql`${sql.id(read.dbName)} AS ${nameOf(read)}`);
  const rows = sql`SELECT ${sql.join([sql`1 AS trellis_row`, ...list])} FROM ${dialect.table(column.model.table)} LIMIT 0`;
  const value = compileExpression(column, dialect, nameOf);
  const none = sql`(SELECT ${value} FROM (${rows}) AS trellis_probe WHERE ${value} IS NULL)`;
  const statement = sql`SELECT ${dialect.expressions.describe(none)} AS result`;
  try {
    return (await readSql(database, statement)) ?? "";
  } catch (cause) {
    if (isUnreachable(cause)) throw cause;
    const hint = "Each column must come from the first argument, as in ${c.price}.";
    throw new Error(`The database rejects its SQL: ${messageOf(cause)}\n${hint}`, { cause });
  }
}
