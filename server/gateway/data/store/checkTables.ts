import { sql } from "kysely";
import { SetupError } from "../../errors/SetupError.ts";
import type { Datamodel, Field, Model, Table } from "../../model/datamodel/Datamodel.ts";
import type { Policies } from "../../model/policy/Policies.ts";
import type { Database } from "../database/Database.ts";
import { hasSymptom } from "../engines/hasSymptom.ts";
import { readSql } from "./readSql.ts";

/** MySQL takes at most 61 tables in a statement. */
const BATCH_SIZE = 50;
const MAX_FAULTS = 20;

/** A schema, and the policies that say how much of it is served. */
export interface Served {
  datamodel: Datamodel;
  policies: Policies;
}

interface Need {
  table: Table;
  columns: readonly string[];
}

/**
 * Names the served tables and columns that the database lacks. It selects no row from each, and
 * so finds names just as a request would, whatever the database's rules for case and schemas.
 */
export async function checkTables(served: Served, database: Database): Promise<void> {
  const needs = servedTables(served);
  const faults: string[] = [];
  for (let start = 0; start < needs.length; start += BATCH_SIZE) {
    const batch = needs.slice(start, start + BATCH_SIZE);
    if ((await probe(database, batch)) === "present") continue;
    for (const need of batch) {
      if (faults.length < MAX_FAULTS) faults.push(...(await findAbsent(database, need)));
    }
  }
  if (faults.length === 0) return;
  const lines = faults.length < MAX_FAULTS ? faults : [...faults, "and perhaps more"];
  throw new SetupError(
    ["The database lacks what the config serves. Has it been migrated?", ...lines].join("\n  "),
  );
}

async function findAbsent(database: Database, { table, columns }: Need): Promise<string[]> {
  const lacks = async (columns: readonly string[]): Promise<boolean> =>
    (await probe(database, [{ table, columns }])) === "absent";
  const name = table.schema ? `${table.schema}.${table.name}` : table.name;
  if (await lacks([])) return [`the table ${name}`];
  const faults: string[] = [];
  for (const column of (await lacks(columns)) ? columns : []) {
    if (await lacks([column])) faults.push(`the column ${name}.${column}`);
  }
  return faults;
}

async function probe(database: Database, needs: Need[]): Promise<"present" | "absent" | "denied"> {
  const { dialect } = database;
  const tests = needs.map(({ table, columns }) => {
    const list = sql.join([sql`1`, ...columns.map((column) => sql.id("t", column))]);
    return sql`EXISTS (SELECT ${list} FROM ${dialect.table(table)} AS t WHERE 1 = 0)`;
  });
  const statement = sql`SELECT CASE WHEN ${sql.join(tests, sql` OR `)} THEN '1' ELSE '0' END`;
  try {
    await readSql(database, statement);
    return "present";
  } catch (error) {
    if (hasSymptom(error, "absent")) return "absent";
    // A role may be meant to write a table, and not to read it.
    if (hasSymptom(error, "denied")) return "denied";
    throw error;
  }
}

function servedTables({ datamodel, policies }: Served): Need[] {
  const isOpen = (model: Model): boolean => {
    const { read, readByKey, create, update, delete: remove } = policies.model(model);
    return [read, readByKey, create, update, remove].some((rule) => rule !== false);
  };
  const isServed = (field: Field): boolean => {
    const { read, create, update } = policies.field(field);
    return [read, create, update].some((rule) => rule !== false);
  };
  const needs: Need[] = [];
  const joinTables = new Map<string, Need>();
  for (const model of [...datamodel.models.values()].filter(isOpen)) {
    const relations = model.relations.filter((field) => isServed(field) && isOpen(field.target));
    const links = relations.flatMap(({ near }) => near);
    const columns = new Set([...model.key, ...model.columns.filter(isServed), ...links]);
    needs.push({ table: model.table, columns: Array.from(columns, ({ dbName }) => dbName) });
    for (const { joinTable: table } of relations) {
      if (table) joinTables.set(table.name, { table, columns: [table.near, table.far] });
    }
  }
  return [...needs, ...joinTables.values()];
}
