import { sql } from "kysely";
import { valueOf } from "../../model/tree/Query.ts";
import type { Write } from "../../model/tree/Write.ts";
import { compileFilter } from "./compileFilter.ts";
import { compileRow } from "./compileQuery.ts";
import type { Dialect, Sql } from "./Dialect.ts";
import { compileUpdate, compileValue } from "./rowStatements.ts";
import { Source } from "./Source.ts";

/**
 * One statement that writes a row, checks it and reads it back, where the dialect has
 * `checksInOneStatement`. Its result is `[1, the row or null, the row's key]`. A failed check divides
 * by zero, since plain SQL has no other way to fail, and so to undo the write.
 *
 * @param maxBytes The result cannot be asked for again, so one that is larger undoes the write too.
 */
export function compileWrite(write: Write, dialect: Dialect, maxBytes: Sql): Sql {
  const { model, check, result } = write;
  const source = new Source(dialect, model);
  const returned = dialect.tuple([
    assert(compileFilter(check, source)),
    dialect.when(compileFilter(result.where, source), compileRow(result.items, source)),
    compileRow(model.key.map(valueOf), source),
  ]);
  const isWhole = assert(sql`count(*) = 1 AND max(octet_length(result)) <= ${maxBytes}::bigint`);
  return sql`WITH written AS (${statementOf(write, source)} RETURNING ${dialect.asText(returned)} AS result) SELECT max(result) AS result FROM written HAVING ${isWhole} = 1`;
}

function assert(condition: Sql): Sql {
  return sql`1 / ((${condition}) IS TRUE)::int`;
}

function statementOf({ action, where, set }: Write, source: Source): Sql {
  if (action === "update") return compileUpdate(source, where, set);
  if (action === "delete")
    return sql`DELETE FROM ${source.from} WHERE ${compileFilter(where, source)}`;
  if (set.length === 0) return sql`INSERT INTO ${source.from} DEFAULT VALUES`;
  const names = set.map(({ column }) => sql.id(column.dbName));
  const values = set.map((value) => compileValue(value, source));
  return sql`INSERT INTO ${source.from} (${sql.join(names)}) VALUES (${sql.join(values)})`;
}
