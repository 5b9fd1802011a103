import { createLogger } from "../pipeline/log/createLogger.ts";
import { embeddedOf } from "../tools/backup/Embedded.ts";
import { restoreFolder } from "../tools/backup/restoreFolder.ts";
import { restoreToServer } from "../tools/backup/restoreToServer.ts";
import { loadProject, requireConfig } from "./loadProject.ts";
import type { Flags } from "./parseCommandLine.ts";
import { say } from "./report.ts";

export async function restore(flags: Flags): Promise<void> {
  const { blueprint, root } = await loadProject({ config: requireConfig(flags) });
  const embedded = embeddedOf(blueprint, root, createLogger("warn"));
  const { file, "database-url": databaseUrl } = flags;
  if (databaseUrl) {
    const rows = await restoreToServer(embedded, file!, databaseUrl, flags);
    return say(`Copied ${rows} rows. Set DATABASE_URL to serve them.`);
  }
  const kept = await restoreFolder(embedded, file!, flags);
  say(`Restored the database in ${embedded.folder}.`);
  if (kept) say(`The one that it replaced is kept in ${kept}.`);
}
