import { resolve } from "node:path";
import type { Redis } from "ioredis";
import { destination, type Logger, pino } from "pino";
import { type Blueprint, drawBlueprint, loadDatamodel } from "./Blueprint.ts";
import { findPrismaProject } from "./config/findPrismaProject.ts";
import type { GatewayConfig } from "./config/GatewayConfig.ts";
import type { GatewayTypes } from "./config/GatewayTypes.ts";
import { parseConfig } from "./config/parseConfig.ts";
import type { Database } from "./database/Database.ts";
import { openDatabase, openEmbeddedDatabase } from "./database/openDatabase.ts";
import { readSchemaFiles } from "./datamodel/readSchemaFiles.ts";
import { SetupError } from "./errors/SetupError.ts";
import { assembleGateway, type Gateway } from "./Gateway.ts";
import { connectRedis } from "./redis/connectRedis.ts";

export interface GatewayOptions {
  /**
   * A Prisma connection URL, or `:memory:` for an empty embedded database that ends with the
   * gateway. Without one, the config's `database.embeddedDir` is used.
   */
  databaseUrl?: string | undefined;
  /** Where several instances share their rate limits, idempotency keys and news of writes. */
  redisUrl?: string | undefined;
  /**
   * The folder from which the config's paths are read.
   * @default process.cwd()
   */
  root?: string;
  /** @default JSON lines on standard error */
  logger?: Logger;
}

export const IN_MEMORY = ":memory:";

/**
 * Builds the schema, opens the database, and applies the config's migrations.
 *
 * @example
 * const gateway = await createGateway(config, { databaseUrl: process.env.DATABASE_URL });
 * http.createServer(gateway.listener).listen(4000);
 */
export async function createGateway<T extends GatewayTypes>(
  input: GatewayConfig<T>,
  { databaseUrl, redisUrl, root = process.cwd(), logger = createLogger() }: GatewayOptions = {},
): Promise<Gateway<T>> {
  const config = parseConfig(input);
  const schema = config.schema ?? (await findPrismaProject(root)).schema;
  const blueprint = drawBlueprint(
    loadDatamodel(readSchemaFiles(resolve(root, schema)), config),
    config,
  );
  const database = await connect(blueprint, { databaseUrl, root, logger });
  let redis: Redis | undefined;
  const release = (): Promise<void> => {
    redis?.disconnect();
    return database.close();
  };
  try {
    if (redisUrl) redis = await connectRedis(redisUrl, logger);
    const gateway = assembleGateway<T>(blueprint, { database, redis, root, logger });
    return { ...gateway, close: () => gateway.close().finally(release) };
  } catch (error) {
    await release();
    throw error;
  }
}

export function createLogger(): Logger {
  return pino({ base: null }, destination({ fd: process.stderr.fd, sync: true }));
}

export async function connect(
  { config, datamodel }: Pick<Blueprint, "config" | "datamodel">,
  {
    databaseUrl,
    root,
    logger,
    readOnly = false,
  }: GatewayOptions & { root: string; logger: Logger; readOnly?: boolean },
): Promise<Database> {
  const { migrations, embeddedDir } = config.database;
  if (migrations && datamodel.provider !== "postgresql") {
    throw new SetupError(
      "config.database.migrations works on PostgreSQL only. Use `prisma migrate deploy`.",
    );
  }
  const settings = {
    readOnly,
    logger,
    statementTimeoutMs: config.limits.statementTimeoutMs,
    migrations: migrations && resolve(root, migrations),
  };
  if (databaseUrl === IN_MEMORY) return openEmbeddedDatabase(undefined, datamodel, settings);
  if (databaseUrl) return openDatabase(databaseUrl, datamodel, settings);
  if (embeddedDir) return openEmbeddedDatabase(resolve(root, embeddedDir), datamodel, settings);
  throw new SetupError(
    "There is no database to serve. Set DATABASE_URL, or the config's database.embeddedDir.",
  );
}
