import { existsSync, readdirSync, renameSync, rmSync } from "node:fs";
import { lockFolder } from "../../data/engines/postgresql/pglite/lockFolder.ts";
import { SetupError } from "../../errors/SetupError.ts";
import type { Embedded } from "./Embedded.ts";
import { openBackup } from "./openBackup.ts";

/**
 * Unpacks and checks a backup beside the folder, and only then puts it in the folder's place.
 * Returns where the database that it replaced is kept, if there was one.
 */
export async function restoreFolder(
  embedded: Embedded,
  path: string,
  { force = false },
): Promise<string | undefined> {
  const { folder } = embedded;
  const draft = `${folder}.restoring`;
  const removeDraft = (): void => rmSync(draft, { recursive: true, force: true });
  const unlock = lockFolder(folder);
  try {
    const isTaken = existsSync(folder) && readdirSync(folder).length > 0;
    if (isTaken && !force)
      throw new SetupError(`There is a database in ${folder}. Add --force to replace it.`);

    removeDraft();
    await (await openBackup(embedded, path, draft)).close();
    const kept = `${folder}.replaced-${new Date().toISOString().replace(/\W/g, "")}`;
    if (isTaken) renameSync(folder, kept);
    renameSync(draft, folder);
    return isTaken ? kept : undefined;
  } finally {
    removeDraft();
    unlock();
  }
}
