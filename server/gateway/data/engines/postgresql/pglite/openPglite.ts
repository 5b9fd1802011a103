import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import pg from "pg";
import type { Datamodel } from "../../../../model/datamodel/Datamodel.ts";
import { createTables } from "../../../database/createTables.ts";
import {
  CONNECTION_WAIT_MS,
  type ConnectionSettings,
  type Database,
} from "../../../database/Database.ts";
import { Refusal } from "../../../database/refusals/Refusal.ts";
import { migrate } from "../migrations/migrate.ts";
import { readMigrations } from "../migrations/readMigrations.ts";
import { pooledReads } from "../server/pooledReads.ts";
import { prismaAdapter } from "../server/prismaAdapter.ts";
import { TransactionSettings } from "../server/TransactionSettings.ts";
import { postgresqlDialect } from "../sql/postgresqlDialect.ts";
import { lockFolder } from "./lockFolder.ts";
import {
  impliedExtensions,
  loadExtensions,
  mentionedExtensions,
  missingExtensions,
} from "./pgliteExtensions.ts";
import { PgliteSocket } from "./PgliteSocket.ts";
import { offerSnapshots, tarOf } from "./snapshots.ts";

const OUT_OF_MEMORY = "53200";
const UNFINISHED = "unfinished";

/**
 * Opens the embedded PostgreSQL, which is in memory unless `folder` is given. Without migrations,
 * its tables come from the schema.
 *
 * @param backup A tar of another PGlite's folder, to start from.
 */
export async function openPglite(
  datamodel: Datamodel,
  folder: string | undefined,
  settings: ConnectionSettings,
  backup?: Blob,
): Promise<Database & { pglite: PGlite }> {
  const unlock = folder ? lockFolder(folder) : undefined;
  let started: PGlite | undefined;
  let database: Database | undefined;
  let stopOffering: (() => Promise<void>) | undefined;
  const shutDown = async (): Promise<void> => {
    await stopOffering?.();
    await database?.close();
    await started?.close();
    unlock?.();
  };

  try {
    const scripts = settings.migrations ? readMigrations(settings.migrations) : [];
    const implied = impliedExtensions(datamodel);
    const names = [
      ...implied,
      ...mentionedExtensions(
        datamodel,
        scripts.map(({ script }) => script),
      ),
    ];
    const finish = folder ? beginCreating(folder) : undefined;
    const pglite = await startPglite(folder, backup, names);
    started = pglite;
    finish?.();
    database = await connectTo(pglite, settings);
    if (!settings.migrations) {
      for (const name of implied) await pglite.exec(`CREATE EXTENSION "${name}"`);
      await createTables(
        datamodel,
        database,
        (statement) => pglite.exec(statement),
        settings.logger,
      );
    }
    const opened = database;
    const takeSnapshot = async (): Promise<Uint8Array> => {
      // Through the pool, so as not to fall inside a request's transaction.
      await opened.read({ sql: "CHECKPOINT", values: [] });
      return tarOf(pglite);
    };
    if (folder) stopOffering = offerSnapshots(folder, takeSnapshot, settings.logger);
    return { ...database, pglite, close: shutDown };
  } catch (error) {
    await shutDown();
    throw error;
  }
}

/** Extensions load only at a start, so it starts again if the data has one that no file names. */
async function startPglite(
  dataDir: string | undefined,
  backup: Blob | undefined,
  names: string[],
): Promise<PGlite> {
  const extensions = await loadExtensions(names);
  const pglite = await PGlite.create({ dataDir, extensions, loadDataDir: backup });
  const missing = (await missingExtensions(pglite)).filter((name) => !names.includes(name));
  if (missing.length === 0) return pglite;
  await pglite.close();
  return startPglite(dataDir, dataDir ? undefined : backup, [...names, ...missing]);
}

/** PGlite is one session, which no other client shares. A pool of one keeps transactions apart. */
async function connectTo(pglite: PGlite, settings: ConnectionSettings): Promise<Database> {
  const { migrations, logger } = settings;
  const pool = new pg.Pool({
    max: 1,
    idleTimeoutMillis: 0,
    connectionTimeoutMillis: CONNECTION_WAIT_MS,
    user: "postgres",
    database: "postgres",
    ssl: false,
    stream: () => new PgliteSocket(pglite),
  });
  pool.on("error", (err) => logger.warn({ err }, "An idle database connection broke."));
  // The query that is under way gets the error too. With no listener here, it would end the process.
  pool.on("connect", (client) => client.on("error", () => undefined));
  try {
    const client = await pool.connect();
    try {
      await client.query(new TransactionSettings(settings).forSession);
      if (migrations) await migrate(client, "public", migrations, logger);
    } finally {
      client.release();
    }
  } catch (error) {
    await pool.end();
    throw error;
  }
  // The session outlives a connection of the pool, and so would whatever was prepared on that.
  const read = pooledReads(pool, { maxPrepared: 0, gathersLookups: false });
  return {
    dialect: postgresqlDialect("public"),
    connections: 1,
    read: (statement, signal) =>
      read(statement, signal).catch((error: pg.DatabaseError) => {
        // No other statement shares its memory, so a retry would run out as well.
        throw error.code === OUT_OF_MEMORY ? new Refusal({ cause: "tooLarge" }) : error;
      }),
    adapter: () => prismaAdapter(pool, "public"),
    close: () => pool.end(),
  };
}

/**
 * Marks a new folder until PGlite has filled it. A process that was killed part of the way leaves
 * no data, but enough to pass for a database and fail every later start.
 */
function beginCreating(folder: string): (() => void) | undefined {
  const mark = join(folder, UNFINISHED);
  mkdirSync(folder, { recursive: true });
  const names = readdirSync(folder);
  if (names.length > 0 && !existsSync(mark)) return undefined;
  writeFileSync(mark, "");
  for (const name of names.filter((name) => name !== UNFINISHED))
    rmSync(join(folder, name), { recursive: true });
  return () => rmSync(mark);
}
