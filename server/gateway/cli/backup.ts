import { embeddedOf } from "../backup/Embedded.ts";
import { writeBackup } from "../backup/writeBackup.ts";
import { createLogger } from "../telemetry/createLogger.ts";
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
