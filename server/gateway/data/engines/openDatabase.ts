import { SetupError } from "../../errors/SetupError.ts";
import type { Datamodel } from "../../model/datamodel/Datamodel.ts";
import type { ConnectionSettings, Database } from "../database/Database.ts";
import type { DatabaseUrl } from "../database/url/DatabaseUrl.ts";
import { explainOpeningError } from "../database/url/explainOpeningError.ts";

/** Each driver is imported when it is needed, so that a start pays for one. */
export async function openDatabase(
  url: DatabaseUrl,
  datamodel: Datamodel,
  settings: ConnectionSettings,
): Promise<Database> {
  try {
    switch (datamodel.provider) {
      case "postgresql":
        return await (
          await import("./postgresql/server/openPostgresql.ts")
        ).openPostgresql(url, settings);
      case "mysql":
        return await (await import("./mysql/openMysql.ts")).openMysql(url, settings);
      case "sqlite":
        return (await importSqlite()).openSqlite(url.database!, datamodel, { ...settings, ...url });
    }
  } catch (error) {
    throw explainOpeningError(error, url, datamodel.provider);
  }
}

/** @param folder Where PGlite keeps its data. Without one, the data lasts as long as the process. */
export async function openEmbeddedDatabase(
  folder: string | undefined,
  datamodel: Datamodel,
  settings: ConnectionSettings,
): Promise<Database> {
  switch (datamodel.provider) {
    case "postgresql":
      return (await import("./postgresql/pglite/openPglite.ts")).openPglite(
        datamodel,
        folder,
        settings,
      );
    case "sqlite":
      return (await importSqlite()).openScratchSqlite(datamodel, settings);
    case "mysql":
      throw new SetupError("There is no embedded MySQL. Set DATABASE_URL, or pass --database-url.");
  }
}

/** The driver needs a build or a download of its own, so only projects that use it install it. */
async function importSqlite(): Promise<typeof import("./sqlite/openSqlite.ts")> {
  try {
    return await import("./sqlite/openSqlite.ts");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw error;
    throw new SetupError(
      "SQLite needs its driver. Run  npm install better-sqlite3@12 @prisma/adapter-better-sqlite3@7",
    );
  }
}
