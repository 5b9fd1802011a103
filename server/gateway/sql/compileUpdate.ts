import { sql } from "kysely";
import type { Update } from "../tree/Update.ts";
import { compileFilter } from "./compileFilter.ts";
import { compileRow } from "./compileQuery.ts";
import type { Dialect, Sql } from "./Dialect.ts";
import { Source } from "./Source.ts";

/** For PostgreSQL. It returns no row if it changed none, and otherwise `[1, the row or null]`. */
export function compileUpdate({ model, where, set, check, result }: Update, dialect: Dialect): Sql {
  const source = new Source(dialect, model);
  const assignments = set.map(
    ({ column, value }) =>
      sql`${sql.id(column.dbName)} = ${value ? dialect.bind(column, value) : sql`NULL`}`,
  );
  // Plain SQL has no other way to fail, and so to undo the update, than a division by zero.
  const assertion = sql`1 / (${compileFilter(check, source)} IS TRUE)::int`;
  const row = dialect.when(compileFilter(result.where, source), compileRow(result.items, source));
  const returned = dialect.asText(dialect.tuple([assertion, row]));
  return sql`UPDATE ${source.from} SET ${sql.join(assignments)} WHERE ${compileFilter(where, source)} RETURNING ${returned} AS result`;
}
