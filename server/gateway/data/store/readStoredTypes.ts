import type { Column, Datamodel, Model, Storage } from "../../model/datamodel/Datamodel.ts";
import type { Database } from "../database/Database.ts";
import type { Catalog, CatalogRow, Sql, SystemColumn, TableRow } from "../sql/Dialect.ts";
import { checkExpressions } from "./checkExpressions.ts";
import { readSql } from "./readSql.ts";
import { readSearchIndexes } from "./searchIndexes.ts";

/**
 * Notes on each column the type that it has in the database. A schema often says less, such as
 * `Float` for a `numeric`, and it is the real type that decides how values compare and sort.
 * Each model learns how its table can be written.
 */
export async function readStoredTypes({ models }: Datamodel, database: Database): Promise<void> {
  if (models.size === 0) return;
  const { catalog } = database.dialect;
  const names = Array.from(models.values(), ({ table }) => table.name);
  const findColumn = await readRows<CatalogRow>(database, catalog.columnsOf(names), 3);
  const findTable = await readRows<TableRow>(database, catalog.tablesOf(names), 2);

  for (const model of models.values()) {
    const place = [model.table.schema ?? catalog.defaultSchema, model.table.name];
    for (const column of model.columns) {
      const row = findColumn([...place, column.dbName]);
      column.stored = row && {
        ...catalog.parseType(row[3]),
        isNullable: Boolean(row[4]),
        ...row[5],
      };
    }
    model.storage = storageOf(model, findTable(place)?.[2] ?? {}, catalog);
    if (model.searched) model.storage.searchIndexes = await readSearchIndexes(model, database);
    for (const { joinTable } of model.relations) {
      if (!joinTable) continue;
      const facts = findTable([joinTable.schema ?? catalog.defaultSchema, joinTable.name])?.[2];
      joinTable.keyIndex = indexOn([joinTable.near, joinTable.far], facts ?? {});
    }
  }
  await checkExpressions(models.values(), database);
}

/** Gives a function that finds a row by its first `width` names: as they are, or else in any case. */
async function readRows<Row extends unknown[]>(
  database: Database,
  statement: Sql,
  width: number,
): Promise<(names: unknown[]) => Row | undefined> {
  const rows = JSON.parse((await readSql(database, statement)) ?? "[]") as Row[];
  const keyOf = (names: readonly unknown[]): string => JSON.stringify(names.slice(0, width));
  const exact = new Map(rows.map((row) => [keyOf(row), row]));
  const caseless = new Map(rows.map((row) => [keyOf(row).toLowerCase(), row]));
  return (names) => exact.get(keyOf(names)) ?? caseless.get(keyOf(names).toLowerCase());
}

function storageOf(model: Model, facts: TableRow[2], catalog: Catalog): Storage {
  const { hasRowId, divertsDeletes, indexes, ...storage } = facts;
  const toColumns = (columns?: readonly SystemColumn[]): Column[] | undefined =>
    columns?.map((column) => systemColumn(model, column));
  const rowId = hasRowId ? toColumns(catalog.rowId(model.key)) : undefined;
  const version = catalog.rowVersion && (rowId ?? toColumns(catalog.rowVersion));
  return {
    ...storage,
    rowId,
    deleteMarks: divertsDeletes ? (version ?? model.columns) : undefined,
    keyIndex: indexOn(
      model.key.map(({ dbName }) => dbName),
      { indexes },
    ),
  };
}

function indexOn(columns: string[], { indexes }: TableRow[2]): string | undefined {
  const sorted = (names: string[]): string => names.sort().join().toLowerCase();
  const columnsOf = (index: string): string[] =>
    indexes!.flatMap(([name, column]) => (name === index ? [column] : []));
  return indexes?.find(([name]) => sorted(columnsOf(name)) === sorted(columns))?.[0];
}

function systemColumn(model: Model, column: SystemColumn): Column {
  return {
    ...column,
    kind: "column",
    model,
    name: `(${column.dbName})`,
    description: undefined,
    deprecationReason: undefined,
    location: model.location,
    prismaType: column.scalar,
    isRequired: true,
    isUpdatedAt: false,
    defaultFrom: "schema",
    isRowId: true,
  };
}
