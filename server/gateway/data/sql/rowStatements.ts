import { createQueryId, sql } from "kysely";
import type { Column, Model } from "../../model/datamodel/Datamodel.ts";
import { ALWAYS, type Filter, matching } from "../../model/tree/Filter.ts";
import type { ColumnValue } from "../../model/tree/Query.ts";
import type { Cell } from "../../model/tree/values/cells.ts";
import { compileFilter } from "./compileFilter.ts";
import { Binding, type Dialect, type LockMode, type Sql } from "./Dialect.ts";
import { NOTHING, pack } from "./fragments.ts";
import { Source } from "./Source.ts";
import type { Statement } from "./StatementCache.ts";

/** Some of a table's rows, by what tells them apart. */
export interface Addresses {
  columns: readonly Column[];
  keys: readonly Cell[][];
}

const OPERATORS = { push: "||", increment: "+", decrement: "-", multiply: "*", divide: "/" };

/** The table that a statement writes. SQLite forgets any other name for a view that it writes. */
export function writtenSource(dialect: Dialect, model: Model): Source {
  return new Source(dialect, model, undefined, dialect.writes.locks ? undefined : model.table.name);
}

export function compileUpdate(source: Source, where: Filter, set: readonly ColumnValue[]): Sql {
  const assignments = set.map(
    (value) => sql`${sql.id(value.column.dbName)} = ${compileValue(value, source)}`,
  );
  return sql`UPDATE ${byKey(source)} SET ${sql.join(assignments)} WHERE ${compileFilter(where, source)}`;
}

export function compileDelete(model: Model, rows: Addresses, dialect: Dialect): Sql {
  const source = writtenSource(dialect, model);
  // MySQL takes an alias and an index only in its form for several tables.
  const which = dialect.writes.locksWhatItScans ? sql`${sql.id(source.alias)} ` : NOTHING;
  return sql`DELETE ${which}FROM ${joinKeys(source, rows) ?? filtered(source, rows)}`;
}

/** A statement that locks rows. It takes them in the order of the key, to avoid deadlocks. */
export function compileLock(model: Model, rows: Addresses, mode: LockMode, dialect: Dialect): Sql {
  const source = new Source(dialect, model);
  const order = sql.join(rows.columns.map((column) => source.reference(column)));
  const from = joinKeys(source, rows) ?? sql`${filtered(source, rows)} ORDER BY ${order}`;
  return sql`SELECT '1' AS result FROM ${from} ${sql.raw(dialect.writes.locks![mode])}`;
}

export function compileValue({ column, cases }: ColumnValue, source: Source): Sql {
  const { writes } = source.dialect;
  const stored = source.reference(column);
  const values = cases.map(({ value, operation }) => {
    if (!value) return sql`NULL`;
    const binding = new Binding(value, (cell) => writes.encode(column, cell));
    const operand = sql`${sql.val(binding)}${sql.raw(writes.cast?.(column) ?? "")}`;
    return operation ? sql`${stored} ${sql.raw(OPERATORS[operation])} ${operand}` : operand;
  });
  if (cases[0]!.when === ALWAYS) return values[0]!;
  const branches = cases.map(
    ({ when }, index) => sql`WHEN ${compileFilter(when, source)} THEN ${values[index]}`,
  );
  return sql`CASE ${sql.join(branches, sql` `)} ELSE ${stored} END`;
}

/** Gives each written row's cells as its `result`. SQLite knows no alias here. */
export function compileReturning(columns: readonly Column[], dialect: Dialect): Sql {
  const cells = columns.map((column) =>
    dialect.cell(column, dialect.normalize(column, sql.id(column.dbName))),
  );
  return sql` RETURNING ${dialect.asText(pack(cells, dialect))} AS result`;
}

/** Compiles SQL without the cache, for a statement whose text grows with its rows. */
export function toStatement(statement: Sql, dialect: Dialect): Statement {
  const compiled = dialect
    .createCompiler()
    .compileQuery(statement.toOperationNode(), createQueryId());
  const values = (compiled.parameters as Binding[]).map(({ param, encode }) => encode(param.value));
  return { sql: compiled.sql, values };
}

function joinKeys(source: Source, { columns, keys }: Addresses): Sql | undefined {
  if (!source.model.storage.keyIndex) return undefined;
  return source.dialect.writes.joinKeys?.(byKey(source), source.alias, columns, keys);
}

function filtered(source: Source, { columns, keys }: Addresses): Sql {
  return sql`${byKey(source)} WHERE ${compileFilter(matching(columns, keys, true), source)}`;
}

/** Keeps MySQL to the key's index. It would scan a small table, and wait for locks on other rows. */
function byKey({ from, model }: Source): Sql {
  const { keyIndex } = model.storage;
  return keyIndex ? sql`${from} FORCE INDEX (${sql.id(keyIndex)})` : from;
}
