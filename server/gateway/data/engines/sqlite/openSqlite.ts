import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PrismaBetterSqlite3 } from "@prisma/adapter-better-sqlite3";
import Sqlite from "better-sqlite3";
import { LRUCache } from "lru-cache";
import { messageOf } from "../../../errors/messageOf.ts";
import { SetupError } from "../../../errors/SetupError.ts";
import type { Datamodel } from "../../../model/datamodel/Datamodel.ts";
import { createTables } from "../../database/createTables.ts";
import type { ConnectionSettings, Database } from "../../database/Database.ts";
import type { UrlOptions } from "../../database/url/DatabaseUrl.ts";
import { quoteName } from "../../sql/quoteName.ts";
import { sqliteDialect } from "./sql/sqliteDialect.ts";
import { addFunctions } from "./sqliteFunctions.ts";

/** How long to wait for another process's lock. It is the driver's default, and Prisma's. */
const BUSY_TIMEOUT_MS = 5000;

export function openSqlite(
  path: string,
  datamodel: Datamodel,
  { readOnly, busyTimeoutMs: timeout = BUSY_TIMEOUT_MS }: ConnectionSettings & UrlOptions,
): Database {
  if (!existsSync(path)) throw new SetupError(`There is no SQLite database at ${path}.`);
  // Reads have a connection of their own, so that they never see half of a transaction.
  const reader = connect(path, { readonly: readOnly, timeout });
  reader.pragma("query_only = on");
  reader.pragma("schema_version"); // Fails now if the file is not a database.
  addFunctions(reader);
  const prepared = new LRUCache<string, Sqlite.Statement>({
    max: 200,
    memoMethod: (sql) => reader.prepare(sql).pluck(),
  });

  return {
    dialect: sqliteDialect,
    // A read is over before the next can start, and the adapter keeps transactions apart.
    connections: Infinity,
    read: ({ sql, values }) =>
      new Promise((resolve) => resolve(prepared.memo(sql).get(values) as string)),
    async adapter() {
      const timestampFormat = storesMilliseconds(reader, datamodel) ? "unixepoch-ms" : "iso8601";
      const factory = new PrismaBetterSqlite3(
        { url: path, readonly: readOnly, timeout },
        { timestampFormat },
      );
      return {
        provider: factory.provider,
        adapterName: factory.adapterName,
        async connect() {
          const adapter = await factory.connect();
          const { client } = adapter as unknown as { client: Sqlite.Database };
          // A spill locks readers out until the commit, and they would wait on this same thread.
          client.pragma("cache_spill = off");
          addFunctions(client);
          return adapter;
        },
      };
    },
    close: () => Promise.resolve(void reader.close()),
  };
}

/** A new database with the schema's tables. It is a file, as two connections have to share it. */
export async function openScratchSqlite(
  datamodel: Datamodel,
  settings: ConnectionSettings,
): Promise<Database> {
  const folder = mkdtempSync(join(tmpdir(), "trellis-"));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  try {
    const path = join(folder, "scratch.sqlite");
    const connection = connect(path, {});
    connection.pragma("journal_mode = wal");
    const database = openSqlite(path, datamodel, settings);
    await createTables(datamodel, database, (ddl) => connection.exec(ddl), settings.logger).finally(
      () => connection.close(),
    );
    return { ...database, close: () => database.close().finally(remove) };
  } catch (error) {
    remove();
    throw error;
  }
}

function connect(path: string, options: Sqlite.Options): Sqlite.Database {
  try {
    return new Sqlite(path, options);
  } catch (error) {
    if (!/bindings file|NODE_MODULE_VERSION/.test(messageOf(error))) throw error;
    throw new SetupError(
      "The SQLite driver is not built for this Node. " +
        "Run  npm rebuild better-sqlite3  with its install script allowed.",
    );
  }
}

/** Whether instants are stored as Prisma 6 stores them. New ones are then written the same way. */
function storesMilliseconds(connection: Sqlite.Database, { models }: Datamodel): boolean {
  const hasTable = connection.prepare(
    "SELECT 1 FROM sqlite_schema WHERE name = ? AND type = 'table'",
  );
  for (const { table, columns } of models.values()) {
    for (const { dbName, scalar, isRequired } of hasTable.get(table.name) ? columns : []) {
      if (scalar !== "DateTime" || !isRequired) continue;
      const sample = `SELECT typeof(${quoteName(dbName)}) FROM ${quoteName(table.name)} LIMIT 1`;
      if (connection.prepare(sample).pluck().get() === "integer") return true;
    }
  }
  return false;
}
