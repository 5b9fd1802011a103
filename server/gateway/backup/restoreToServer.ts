import pg from "pg";
import { migrate } from "../database/migrate.ts";
import { messageOf } from "../errors/messageOf.ts";
import { SetupError } from "../errors/SetupError.ts";
import { copyData, listTables, type TableToCopy } from "./copyData.ts";
import type { Embedded } from "./Embedded.ts";
import { openBackup } from "./openBackup.ts";

/**
 * Migrates a server's database, and copies a backup's rows to it in one transaction. The backup's
 * files are of no use there: PGlite's are 32-bit. Returns the number of rows.
 */
export async function restoreToServer(
  embedded: Embedded,
  path: string,
  databaseUrl: string,
  { force = false },
): Promise<number> {
  if (!/^postgres(ql)?:/.test(databaseUrl) || !URL.canParse(databaseUrl))
    throw new SetupError("--database-url must be a valid postgresql: URL.");
  const url = new URL(databaseUrl);
  // Never the whole URL: it may hold a password.
  const place = `${url.host}${url.pathname}`;
  const schema = url.searchParams.get("schema") ?? "public";
  const { migrations, logger } = embedded.settings;

  const source = await openBackup(embedded, path);
  const target = new pg.Client(databaseUrl);
  // The query that is under way gets the error too.
  target.on("error", () => undefined);
  try {
    await target.connect();
    await target.query(
      `SET statement_timeout = 0; SET search_path = ${pg.escapeIdentifier(schema)}, public`,
    );
    const tables = await listTables(source.engine);
    const filled = force ? undefined : await findFilled(target, tables);
    if (filled)
      throw new SetupError(`${place} has rows in ${filled}. Add --force to replace its data.`);

    await migrate(target, schema, migrations, logger);
    await target.query("BEGIN");
    const rows = await copyData(source.engine, target, tables);
    await target.query("COMMIT");
    return rows;
  } catch (error) {
    if (error instanceof SetupError) throw error;
    throw new SetupError(`Cannot copy the backup to ${place}: ${messageOf(error)}`);
  } finally {
    await target.end();
    await source.close();
  }
}

async function findFilled(target: pg.Client, tables: TableToCopy[]): Promise<string | undefined> {
  for (const { name } of tables) {
    const found = await target.query("SELECT WHERE to_regclass($1) IS NOT NULL", [name]);
    if (found.rowCount && (await target.query(`SELECT FROM ${name} LIMIT 1`)).rowCount) return name;
  }
  return undefined;
}
