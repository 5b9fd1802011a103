import { randomInt } from "node:crypto";
import type pg from "pg";
import { SetupError } from "../../../../errors/SetupError.ts";
import type { ConnectionSettings } from "../../../database/Database.ts";
import type { DatabaseUrl } from "../../../database/url/DatabaseUrl.ts";
import { explainOpeningError } from "../../../database/url/explainOpeningError.ts";
import { migrate } from "../migrations/migrate.ts";
import { MigrationHistory } from "../migrations/MigrationHistory.ts";
import { readMigrations } from "../migrations/readMigrations.ts";
import { postgresqlUrls } from "../url/postgresqlUrls.ts";
import { chooseTls } from "./chooseTls.ts";
import { clientClass } from "./clientClass.ts";
import { isSessionShared } from "./isSessionShared.ts";
import { TransactionSettings } from "./TransactionSettings.ts";

/**
 * Prisma's lock belongs to a session, and a script with a COMMIT would leave it to other clients.
 * So pending migrations go through the schema's `directUrl`, or else stop the start.
 */
export async function migrateBehindPooler(
  pooled: pg.Client,
  url: DatabaseUrl,
  folder: string,
  { readOnly, statementTimeoutMs, directUrl, logger }: ConnectionSettings,
): Promise<void> {
  const { schema = "public" } = url;
  const migrations = readMigrations(folder, logger);
  const settings = new TransactionSettings({ ...url, readOnly, statementTimeoutMs });
  await settings.noteDefaults(pooled);
  const rolledBack = async <T>(work: () => Promise<T>): Promise<T> => {
    await pooled.query(settings.begin);
    return work().finally(() => pooled.query("ROLLBACK"));
  };
  const checkNonePending = async (): Promise<void> => {
    const [pending] = await rolledBack(() =>
      new MigrationHistory(pooled, schema).findPending(migrations),
    );
    if (pending) throw needsOwnSession(pending.name, url);
  };

  try {
    return await checkNonePending();
  } catch (error) {
    // Whatever the fault, it is judged again under the lock: another instance may be part of the way.
    if (!directUrl) throw error;
  }

  const direct = await chooseTls(directUrl(), logger);
  const refuse = (reason: string): SetupError =>
    new SetupError(
      `Migrations cannot go through the schema's directUrl, ${direct.place}: ${reason}.`,
    );
  const client = new (clientClass(direct))();
  try {
    await client.connect().catch((error: unknown) => {
      throw refuse(explainOpeningError(error, direct, postgresqlUrls).message.replace(/\.$/, ""));
    });
    if (await isSessionShared(client, direct))
      throw refuse("it seems to be a transaction pooler too");
    if (!(await rolledBack(() => isSameDatabase(pooled, client))))
      throw refuse(`it is not the database at ${url.place}`);
    await client.query(
      new TransactionSettings({ ...direct, schema, readOnly, statementTimeoutMs }).forSession,
    );
    await migrate(client, schema, folder, logger);
  } finally {
    await client.end();
  }
  await checkNonePending();
}

/** An advisory lock holds in one database of one server. `pooled` must be in a transaction. */
async function isSameDatabase(pooled: pg.Client, direct: pg.Client): Promise<boolean> {
  const tryLock = `SELECT WHERE pg_try_advisory_xact_lock(${randomInt(2 ** 47)})`;
  return (await pooled.query(tryLock)).rowCount === 1 && !(await direct.query(tryLock)).rowCount;
}

function needsOwnSession(migration: string, { place, isPooler }: DatabaseUrl): SetupError {
  return new SetupError(
    `The migration ${migration} is pending, and ${place} seems to be a transaction pooler, ` +
      "through which it cannot be applied safely. Use the database's direct URL for that. " +
      "The directUrl of a Prisma 5 or 6 schema is used only when that schema's own url is served." +
      (isPooler ? " If the pooler is in session mode, remove pgbouncer=true from the URL." : ""),
  );
}
