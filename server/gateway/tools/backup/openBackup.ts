import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { openPglite } from "../../data/engines/postgresql/pglite/openPglite.ts";
import { checkTables } from "../../data/store/checkTables.ts";
import { messageOf } from "../../errors/messageOf.ts";
import { SetupError } from "../../errors/SetupError.ts";
import type { Embedded } from "./Embedded.ts";

/**
 * Opens a backup in `folder`, or in memory, and brings it up to the project's migrations.
 * It refuses one that is damaged, another project's, or from a later version of this one.
 */
export async function openBackup(
  { blueprint, settings }: Embedded,
  path: string,
  folder?: string,
): ReturnType<typeof openPglite> {
  const tar = readTar(path);
  const database = await openPglite(blueprint.datamodel, folder, settings, tar).catch(
    (error: unknown) => {
      throw new SetupError(`The backup ${path} does not open. ${messageOf(error)}`);
    },
  );
  try {
    const { rows } = await database.pglite.query<{ name: string }>(
      "SELECT migration_name AS name FROM _prisma_migrations ORDER BY 1",
    );
    const strange = rows.find(({ name }) => !existsSync(join(settings.migrations, name)));
    if (strange) {
      throw new SetupError(
        `The backup ${path} has the migration ${strange.name}, which this project lacks.`,
      );
    }
    await checkTables(blueprint, database);
    return database;
  } catch (error) {
    await database.close();
    throw error;
  }
}

/** Gzip's checksum finds a file that was cut short or changed. */
function readTar(path: string): Blob {
  if (!existsSync(path)) throw new SetupError(`There is no backup at ${path}.`);
  try {
    const tar = gunzipSync(readFileSync(path));
    if (!tar.includes("/global/pg_control\0")) throw new Error("it holds no database");
    return new Blob([tar]);
  } catch (error) {
    throw new SetupError(`${path} is damaged, or is not a backup: ${messageOf(error)}.`);
  }
}
