import type pg from "pg";
import { explainOpeningError } from "../../data/database/url/explainOpeningError.ts";
import { parseDatabaseUrl } from "../../data/engines/parseDatabaseUrl.ts";
import { putSchemaFirst } from "../../data/engines/postgresql/migrations/putSchemaFirst.ts";
import { chooseTls } from "../../data/engines/postgresql/server/chooseTls.ts";
import { clientClass } from "../../data/engines/postgresql/server/clientClass.ts";
import { prepareServer } from "../../data/engines/postgresql/server/prepareServer.ts";
import { TransactionSettings } from "../../data/engines/postgresql/server/TransactionSettings.ts";
import { postgresqlUrls } from "../../data/engines/postgresql/url/postgresqlUrls.ts";
import { messageOf } from "../../errors/messageOf.ts";
import { SetupError } from "../../errors/SetupError.ts";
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
  const { settings, blueprint } = embedded;
  if (!/^(postgres(ql)?|prisma(\+postgres)?):/.test(databaseUrl))
    throw new SetupError("--database-url must be a valid postgresql: URL.");
  const parsed = parseDatabaseUrl(databaseUrl, blueprint.datamodel, settings.logger);
  const url = await chooseTls(parsed, settings.logger);
  const { begin } = new TransactionSettings({ ...url, ...settings });

  const source = await openBackup(embedded, path);
  const inTransaction = async <T>(work: (target: pg.Client) => Promise<T>): Promise<T> => {
    const target = new (clientClass(url))();
    try {
      await target.connect().catch((error: unknown) => {
        throw explainOpeningError(error, url, postgresqlUrls);
      });
      await target.query(begin);
      await putSchemaFirst(target, url.schema ?? "public", "transaction");
      const result = await work(target);
      await target.query("COMMIT");
      return result;
    } finally {
      await target.end();
    }
  };
  try {
    const tables = await listTables(source.pglite);
    const filled = force ? undefined : await inTransaction((target) => findFilled(target, tables));
    if (filled)
      throw new SetupError(`${url.place} has rows in ${filled}. Add --force to replace its data.`);

    await prepareServer(url, settings);
    return await inTransaction((target) => copyData(source.pglite, target, tables));
  } catch (error) {
    if (error instanceof SetupError) throw error;
    throw new SetupError(`Cannot copy the backup to ${url.place}: ${messageOf(error)}`);
  } finally {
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
