import pg from "pg";
import { SetupError } from "../../../../errors/SetupError.ts";
import type { Migration } from "./readMigrations.ts";

interface Attempt {
  name: string;
  checksum: string;
  isFinished: boolean;
  logs: string | null;
}

/** Prisma's table `_prisma_migrations`, which has a row for each attempt at a migration. */
export class MigrationHistory {
  readonly #client: pg.ClientBase;
  readonly #schema: string;
  readonly #table: string;

  constructor(client: pg.ClientBase, schema: string) {
    this.#client = client;
    this.#schema = pg.escapeIdentifier(schema);
    this.#table = `${this.#schema}._prisma_migrations`;
  }

  /**
   * The pending migrations, with the table made ready for them. It throws if the database is
   * in a state that the migrations do not account for.
   */
  async findPending(migrations: Migration[]): Promise<Migration[]> {
    // Looks before it creates, since even `IF NOT EXISTS` needs the right to create.
    const { rows } = await this.#client.query<{ schema: unknown; history: unknown }>(
      "SELECT to_regnamespace($1) AS schema, to_regclass($2) AS history",
      [this.#schema, this.#table],
    );
    if (!rows[0]!.history) {
      if (migrations.length === 0) return [];
      if (rows[0]!.schema) await this.#checkEmpty();
      else await this.#client.query(`CREATE SCHEMA ${this.#schema}`);
      await this.#createTable();
    }

    const { rows: attempts } = await this.#client.query<Attempt>(
      `SELECT migration_name AS name, checksum, finished_at IS NOT NULL AS "isFinished", logs
        FROM ${this.#table} WHERE rolled_back_at IS NULL ORDER BY started_at`,
    );
    const failed = attempts.find(({ isFinished }) => !isFinished);
    if (failed) {
      const logs = failed.logs?.trim() ? ` Its logs say:\n${failed.logs.trim()}` : "";
      throw cannotApply(failed, `an earlier attempt stopped part of the way. ${RESOLVE}${logs}`);
    }
    return migrations.filter((migration) => {
      const own = attempts.filter(({ name }) => name === migration.name);
      if (own.length === 0) return true;
      if (own.some(({ checksum }) => migration.matches(checksum))) return false;
      throw cannotApply(
        migration,
        "it was edited after it ran on this database. Restore it, and add a new one.",
      );
    });
  }

  async recordStart(id: string, { checksum, name }: Migration): Promise<void> {
    await this.#client.query(
      `INSERT INTO ${this.#table} (id, checksum, migration_name) VALUES ($1, $2, $3)`,
      [id, checksum, name],
    );
  }

  async recordFinish(id: string): Promise<void> {
    await this.#client.query(
      `UPDATE ${this.#table} SET finished_at = clock_timestamp(), applied_steps_count = 1 WHERE id = $1`,
      [id],
    );
  }

  /** False if the attempt has no row, since it was rolled back whole. */
  async recordFailure(id: string, logs: string): Promise<boolean> {
    const sql = `UPDATE ${this.#table} SET logs = $2 WHERE id = $1`;
    return (await this.#client.query(sql, [id, logs])).rowCount === 1;
  }

  /** An extension's tables, such as those of PostGIS, do not count. */
  async #checkEmpty(): Promise<void> {
    const { rows } = await this.#client.query<{ name: string }>(
      `SELECT relname AS name FROM pg_class
        WHERE relnamespace = to_regnamespace($1) AND relkind IN ('r', 'p') AND NOT EXISTS (
          SELECT FROM pg_depend
          WHERE classid = 'pg_class'::regclass AND objid = pg_class.oid AND deptype = 'e')
        ORDER BY 1 LIMIT 1`,
      [this.#schema],
    );
    if (!rows[0]) return;
    throw new SetupError(
      `The database has tables, such as ${rows[0].name}, but no history of migrations. ` +
        "Mark each migration that it already has with `prisma migrate resolve --applied`.",
    );
  }

  async #createTable(): Promise<void> {
    await this.#client.query(`CREATE TABLE ${this.#table} (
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
}

export const RESOLVE = "Finish or undo it by hand, and record which with `prisma migrate resolve`.";

export function cannotApply({ name }: { name: string }, reason: string): SetupError {
  return new SetupError(`The migration ${name} cannot be applied: ${reason}`);
}
