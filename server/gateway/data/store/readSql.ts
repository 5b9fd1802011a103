import { createQueryId } from "kysely";
import type { Database } from "../database/Database.ts";
import type { Sql } from "../sql/Dialect.ts";

/** Runs a statement that is made of no tree, as those at start-up are, and returns its text. */
export function readSql(database: Database, statement: Sql): Promise<string | null> {
  const { sql, parameters } = database.dialect
    .createCompiler()
    .compileQuery(statement.toOperationNode(), createQueryId());
  return database.read({ sql, values: [...parameters] });
}
