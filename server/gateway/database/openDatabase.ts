import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Datamodel, Provider } from "../datamodel/Datamodel.ts";
import { messageOf } from "../errors/messageOf.ts";
import { SetupError } from "../errors/SetupError.ts";
import type { ConnectionSettings, Database } from "./Database.ts";

const SCHEMES: Record<Provider, string[]> = {
  postgresql: ["postgresql:", "postgres:"],
  mysql: ["mysql:", "mariadb:"],
  sqlite: ["file:"],
};

/** Each driver is imported when it is needed, so that a start pays for one. */
export async function openDatabase(
  url: string,
  datamodel: Datamodel,
  settings: ConnectionSettings,
): Promise<Database> {
  const { provider } = datamodel;
  if (!URL.canParse(url) || !SCHEMES[provider].includes(new URL(url).protocol)) {
    const scheme = SCHEMES[provider][0]!;
    throw new SetupError(
      `The schema is for ${provider}, so the database URL must be a valid ${scheme} URL.`,
    );
  }
  const parsed = new URL(url);
  try {
    switch (provider) {
      case "postgresql":
        return await (await import("./postgresql.ts")).openPostgresql(parsed, settings);
      case "mysql":
        return await (await import("./mysql.ts")).openMysql(parsed, settings);
      case "sqlite":
        return (await importSqlite()).openSqlite(sqlitePath(url, datamodel), datamodel, settings);
    }
  } catch (error) {
    if (error instanceof SetupError) throw error;
    // Never the whole URL: it may hold a password.
    throw new SetupError(
      `Cannot open the database ${parsed.host}${parsed.pathname}: ${messageOf(error)}`,
      { cause: error },
    );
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
      return (await import("./pglite.ts")).openPglite(datamodel, folder, settings);
    case "sqlite":
      return (await importSqlite()).openScratchSqlite(datamodel, settings);
    case "mysql":
      throw new SetupError("There is no embedded MySQL. Set DATABASE_URL, or pass --database-url.");
  }
}

/** The driver needs a build or a download of its own, so only projects that use it install it. */
async function importSqlite(): Promise<typeof import("./sqlite.ts")> {
  try {
    return await import("./sqlite.ts");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw error;
    throw new SetupError(
      "SQLite needs its driver. Run  npm install better-sqlite3@12 @prisma/adapter-better-sqlite3@7",
    );
  }
}

/** Prisma 7 reads a relative path from the project's folder, and Prisma 6 from the schema's. */
function sqlitePath(url: string, { files }: Datamodel): string {
  const path = url.startsWith("file://") ? fileURLToPath(url) : url.replace(/^file:|\?.*$/g, "");
  const candidates = [resolve(path), resolve(dirname(files[0]!.path), path)];
  return candidates.find((candidate) => existsSync(candidate)) ?? candidates[0]!;
}
