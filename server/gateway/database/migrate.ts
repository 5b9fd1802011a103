import { createHash, randomUUID } from "node:crypto";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import pg from "pg";
import type { Logger } from "pino";
import { readTextFile } from "../datamodel/readTextFile.ts";
import { messageOf } from "../errors/messageOf.ts";
import { SetupError } from "../errors/SetupError.ts";

/** The advisory lock that `prisma migrate` takes, so that the two wait for each other. */
const LOCK = 72707369;

/**
 * Applies pending migrations, each in a transaction, and records them as `prisma migrate deploy`
 * does. That command needs a native engine, which is a download, and cannot reach PGlite.
 */
export async function migrate(
  client: pg.ClientBase,
  schema: string,
  folder: string,
  logger: Logger,
): Promise<void> {
  if (!existsSync(folder)) throw new SetupError(`There is no migrations folder at ${folder}.`);
  const names = readdirSync(folder).filter((name) =>
    existsSync(join(folder, name, "migration.sql")),
  );

  for (const name of names.sort()) {
    const script = readTextFile(join(folder, name, "migration.sql"));
    await client.query("BEGIN");
    try {
      await client.query(`SET LOCAL statement_timeout = 0; SELECT pg_advisory_xact_lock(${LOCK})`);
      const wasPending = await applyOnce(client, schema, name, script);
      await client.query("COMMIT");
      if (wasPending) logger.info(`Applied the migration ${name}.`);
    } catch (error) {
      await client.query("ROLLBACK");
      throw new SetupError(`The migration ${name} cannot be applied: ${messageOf(error)}`);
    }
  }
}

async function applyOnce(
  client: pg.ClientBase,
  schema: string,
  name: string,
  script: string,
): Promise<boolean> {
  const history = await ensureHistory(client, schema);
  const { rows } = await client.query<{ checksum: string; finished_at: Date | null }>(
    `SELECT checksum, finished_at FROM ${history} WHERE migration_name = $1 AND rolled_back_at IS NULL`,
    [name],
  );
  const [applied] = rows;
  if (applied) {
    if (!applied.finished_at)
      throw new Error("an earlier attempt stopped part of the way. See `prisma migrate resolve`.");
    const checksums = [script, script.replaceAll("\n", "\r\n")].map(checksumOf);
    if (checksums.includes(applied.checksum)) return false;
    throw new Error("it was edited after it ran on this database. Restore it, and add a new one.");
  }
  // Recorded first: if a script has a COMMIT of its own and then fails, the history must show it.
  const id = randomUUID();
  await client.query(`INSERT INTO ${history} (id, checksum, migration_name) VALUES ($1, $2, $3)`, [
    id,
    checksumOf(script),
    name,
  ]);
  await client.query(script);
  await client.query(
    `UPDATE ${history} SET finished_at = now(), applied_steps_count = 1 WHERE id = $1`,
    [id],
  );
  return true;
}

/** Looks before it creates, since even `IF NOT EXISTS` needs the right to create. */
async function ensureHistory(client: pg.ClientBase, schema: string): Promise<string> {
  const namespace = pg.escapeIdentifier(schema);
  const history = `${namespace}._prisma_migrations`;
  const { rows } = await client.query<{ schema: unknown; history: unknown }>(
    "SELECT to_regnamespace($1) AS schema, to_regclass($2) AS history",
    [namespace, history],
  );
  if (!rows[0]!.schema) await client.query(`CREATE SCHEMA ${namespace}`);
  if (!rows[0]!.history) {
    await client.query(`CREATE TABLE ${history} (
      id varchar(36) PRIMARY KEY,
      checksum varchar(64) NOT NULL,
      finished_at timestamptz,
      migration_name varchar(255) NOT NULL,
      logs text,
      rolled_back_at timestamptz,
      started_at timestamptz NOT NULL DEFAULT now(),
      applied_steps_count integer NOT NULL DEFAULT 0
    )`);
  }
  return history;
}

function checksumOf(script: string): string {
  return createHash("sha256").update(script).digest("hex");
}
