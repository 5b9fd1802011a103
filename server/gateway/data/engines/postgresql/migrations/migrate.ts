import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import type { Logger } from "pino";
import { messageOf } from "../../../../errors/messageOf.ts";
import { cannotApply, MigrationHistory, RESOLVE } from "./MigrationHistory.ts";
import { putSchemaFirst } from "./putSchemaFirst.ts";
import { type Migration, readMigrations } from "./readMigrations.ts";
import { runScript } from "./runScript.ts";
import { saveSession } from "./saveSession.ts";

/** The advisory lock that `prisma migrate` takes, so that the two wait for each other. */
const LOCK = 72707369;
const LOCK_RETRY_MS = 100;

/** Through pg_settings, as older servers lack some of them. */
const LIFT_TIMEOUTS = `SELECT set_config(name, '0', false) FROM pg_settings WHERE name IN (
  'statement_timeout', 'transaction_timeout', 'idle_session_timeout',
  'idle_in_transaction_session_timeout')`;

/**
 * Applies pending migrations, and records them as `prisma migrate deploy` does. That command needs
 * a native engine, which is a download, and cannot reach PGlite.
 *
 * @param client A session of its own, not a transaction pooler's. It is left as it was found.
 */
export async function migrate(
  client: pg.ClientBase,
  schema: string,
  folder: string,
  logger: Logger,
): Promise<void> {
  const migrations = readMigrations(folder, logger);
  const history = new MigrationHistory(client, schema);
  const restoreSession = await saveSession(client);
  const release = async (): Promise<void> => {
    await restoreSession();
    await client.query("SELECT pg_advisory_unlock_all()");
  };

  try {
    await client.query("SET statement_timeout = 0");
    await client.query(LIFT_TIMEOUTS);
    await putSchemaFirst(client, schema, "session");
    await takeLock(client, logger);
    const resetSession = await saveSession(client);
    for (const migration of await history.findPending(migrations)) {
      await apply(client, history, migration, resetSession, logger);
      logger.info(`Applied the migration ${migration.name}.`);
    }
  } catch (error) {
    // If the connection is lost, so is its lock, and the first error is the one that says why.
    await release().catch(() => undefined);
    throw error;
  }
  await release();
}

/**
 * Polls for the advisory lock. A statement that waited for it would hold a snapshot, and the lock's
 * owner would deadlock with it at a CREATE INDEX CONCURRENTLY.
 */
async function takeLock(client: pg.ClientBase, logger: Logger): Promise<void> {
  const tryLock = `SELECT WHERE pg_try_advisory_lock(${LOCK})`;
  if ((await client.query(tryLock)).rowCount) return;
  logger.info("Waiting for another process to finish with the migrations.");
  do await sleep(LOCK_RETRY_MS);
  while (!(await client.query(tryLock)).rowCount);
}

async function apply(
  client: pg.ClientBase,
  history: MigrationHistory,
  migration: Migration,
  resetSession: () => Promise<void>,
  logger: Logger,
): Promise<void> {
  const id = randomUUID();
  try {
    await runScript(client, migration.script, {
      start: () => history.recordStart(id, migration),
      async finish() {
        // Deferred triggers run now, while they have the script's settings and temporary tables.
        await client.query("SET CONSTRAINTS ALL IMMEDIATE");
        await resetSession();
        await history.recordFinish(id);
      },
      // The sequences are not set back, as other sessions may have drawn from them meanwhile.
      onRetry: ({ message }) =>
        logger.warn(
          `The migration ${migration.name} cannot run in a transaction: ${message}. It was rolled ` +
            "back, and runs again statement by statement. Sequences do not roll back, so rows that " +
            "it inserts may get higher ids than under Prisma. To avoid that, give that statement " +
            "a migration of its own.",
        ),
    });
  } catch (error) {
    const reason = describe(error);
    const isPartial = await client
      .query("ROLLBACK")
      .then(resetSession)
      .then(() => history.recordFailure(id, reason))
      // With no connection left to record it on, the next start will tell.
      .catch(() => false);
    throw cannotApply(migration, isPartial ? `${reason}\nPart of it has run. ${RESOLVE}` : reason);
  }
}

function describe(error: unknown): string {
  const { detail, hint } = Object(error) as Partial<pg.DatabaseError>;
  return [messageOf(error), detail && `DETAIL: ${detail}`, hint && `HINT: ${hint}`]
    .filter(Boolean)
    .join("\n");
}
