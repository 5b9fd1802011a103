import { createLogger } from "../pipeline/log/createLogger.ts";
import { embeddedOf } from "../tools/backup/Embedded.ts";
import { writeBackup } from "../tools/backup/writeBackup.ts";
import { loadProject, requireConfig } from "./loadProject.ts";
import type { Flags } from "./parseCommandLine.ts";
import { say } from "./report.ts";

export async function backup(flags: Flags): Promise<void> {
  const { blueprint, root, databaseUrl } = await loadProject({ config: requireConfig(flags) });
  const embedded = embeddedOf(blueprint, root, createLogger("warn"));
  await writeBackup(embedded, flags.file!, flags);
  say(`Wrote the database in ${embedded.folder} to ${flags.file!}.`);
  if (databaseUrl) say("The database at DATABASE_URL is not in it. Use pg_dump for that one.");
}
