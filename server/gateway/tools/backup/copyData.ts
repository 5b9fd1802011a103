import type { PGlite } from "@electric-sql/pglite";
import type pg from "pg";

const BATCH_CHARACTERS = 4_000_000;
const MAX_BATCH_ROWS = 1000;

/** Every name is quoted by the database that it came from. */
export interface TableToCopy {
  name: string;
  columns: { name: string; type: string }[];
}

const IS_USERS = `relnamespace::regnamespace::text NOT IN ('pg_catalog', 'information_schema')
  AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = c.oid AND deptype = 'e')`;

/** All that the migrations made, whether or not the Prisma schema knows of it. */
export async function listTables(source: PGlite): Promise<TableToCopy[]> {
  const { rows } = await source.query<TableToCopy>(`
    SELECT c.oid::regclass::text AS name, json_agg(
      json_build_object('name', quote_ident(attname), 'type', format_type(atttypid, atttypmod))
    ) AS columns
    FROM pg_class c JOIN pg_attribute ON attrelid = c.oid
    WHERE relkind = 'r' AND relname <> '_prisma_migrations' AND ${IS_USERS}
      AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
    GROUP BY c.oid ORDER BY 1`);
  return rows;
}

/**
 * Replaces the target's rows and sequences with the source's. Call it in a transaction.
 * Foreign keys are dropped and made again, as no order of rows satisfies a cycle, and only a
 * superuser could switch them off.
 */
export async function copyData(
  source: PGlite,
  target: pg.Client,
  tables: TableToCopy[],
): Promise<number> {
  const names = tables.map(({ name }) => name);
  const { rows: keys } = await target.query<{ owner: string; name: string; definition: string }>(
    `SELECT conrelid::regclass::text AS owner, quote_ident(conname) AS name,
       pg_get_constraintdef(oid) AS definition
     FROM pg_constraint WHERE contype = 'f' AND conparentid = 0 AND conrelid = ANY ($1::regclass[])`,
    [names],
  );
  for (const { owner, name } of keys)
    await target.query(`ALTER TABLE ${owner} DROP CONSTRAINT ${name}`);

  let count = 0;
  for (const table of tables) {
    // What a trigger would write is among the rows already.
    await target.query(`ALTER TABLE ${table.name} DISABLE TRIGGER USER; TRUNCATE ${table.name}`);
    count += await copyRows(source, target, table);
    await target.query(`ALTER TABLE ${table.name} ENABLE TRIGGER USER; ANALYZE ${table.name}`);
  }
  for (const { owner, name, definition } of keys)
    await target.query(`ALTER TABLE ${owner} ADD CONSTRAINT ${name} ${definition}`);

  const { rows: sequences } = await source.query<{ name: string; value: string | null }>(
    `SELECT c.oid::regclass::text AS name, pg_sequence_last_value(c.oid)::text AS value
     FROM pg_class c WHERE relkind = 'S' AND ${IS_USERS}`,
  );
  for (const { name, value } of sequences)
    if (value !== null) await target.query("SELECT setval($1, $2)", [name, value]);
  return count;
}

/** Values travel as PostgreSQL's own text, which keeps every digit, byte and microsecond. */
async function copyRows(
  source: PGlite,
  target: pg.Client,
  { name, columns }: TableToCopy,
): Promise<number> {
  const texts = columns.map((column) => `${column.name}::text`).join();
  const values = columns.map(({ type }, index) => `(cells->>${index})::${type}`).join();
  const insert = `INSERT INTO ${name} (${columns.map((column) => column.name).join()})
    OVERRIDING SYSTEM VALUE SELECT ${values} FROM jsonb_array_elements($1) AS cells`;

  await source.exec(`BEGIN; DECLARE copying CURSOR FOR SELECT ${texts} FROM ONLY ${name}`);
  let count = 0;
  // A row may hold a file, so the batches grow only while they prove small.
  for (let size = 1; ;) {
    const { rows } = await source.query(`FETCH ${size} FROM copying`, [], { rowMode: "array" });
    if (rows.length === 0) break;
    const json = JSON.stringify(rows);
    await target.query(insert, [json]);
    count += rows.length;
    size = Math.min(size * 2, MAX_BATCH_ROWS, Math.ceil((size * BATCH_CHARACTERS) / json.length));
  }
  await source.exec("COMMIT");
  return count;
}
