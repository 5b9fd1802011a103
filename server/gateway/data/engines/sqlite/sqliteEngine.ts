import { SetupError } from "../../../errors/SetupError.ts";
import type { Engine } from "../../database/Engine.ts";
import { sqliteErrors } from "./sqliteErrors.ts";
import { sqliteUrls } from "./sqliteUrls.ts";

/** A SQLite file. Its embedded database is a temporary one. */
export const sqliteEngine: Engine = {
  name: "SQLite",
  urls: sqliteUrls,
  errors: sqliteErrors,
  appliesMigrations: false,
  supportsReplicas: false,
  supportsBackups: false,
  async open(url, datamodel, settings) {
    const { openSqlite } = await importDriver();
    return openSqlite(url.database!, datamodel, { ...settings, ...url });
  },
  async openEmbedded(_, datamodel, settings) {
    const { openScratchSqlite } = await importDriver();
    return openScratchSqlite(datamodel, settings);
  },
};

/** The driver needs a build or a download of its own, so only projects that use it install it. */
async function importDriver(): Promise<typeof import("./openSqlite.ts")> {
  try {
    return await import("./openSqlite.ts");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw error;
    throw new SetupError(
      "SQLite needs its driver. Run  npm install better-sqlite3@12 @prisma/adapter-better-sqlite3@7",
    );
  }
}
