import { resolve } from "node:path";
import type { Redis } from "ioredis";
import type { Logger } from "pino";
import type { Database } from "../data/database/Database.ts";
import type { DatabaseUrl } from "../data/database/url/DatabaseUrl.ts";
import { findDirectUrl } from "../data/database/url/findDirectUrl.ts";
import { engineOf } from "../data/engines/engines.ts";
import { openDatabase } from "../data/engines/openDatabase.ts";
import { parseDatabaseUrl } from "../data/engines/parseDatabaseUrl.ts";
import { connectRedis } from "../data/redis/connectRedis.ts";
import { checkTables } from "../data/store/checkTables.ts";
import { openReplica } from "../data/store/openReplica.ts";
import { readStoredTypes } from "../data/store/readStoredTypes.ts";
import type { Replica } from "../data/store/Replica.ts";
import { gatherFaults } from "../errors/gatherFaults.ts";
import { SetupError } from "../errors/SetupError.ts";
import { findPrismaProject } from "../model/config/findPrismaProject.ts";
import type { GatewayConfig } from "../model/config/GatewayConfig.ts";
import type { GatewayTypes } from "../model/config/GatewayTypes.ts";
import { readSchemaFiles } from "../model/datamodel/readSchemaFiles.ts";
import { createLogger, withSafeErrors } from "../pipeline/log/createLogger.ts";
import { assembleGateway } from "./assembleGateway.ts";
import { buildBlueprint, type FullBlueprint, loadDatamodel } from "./buildBlueprint.ts";
import { checkSecrets } from "./checkSecrets.ts";
import type { Gateway } from "./Gateway.ts";
import { parseConfig } from "./parseConfig.ts";

export interface GatewayOptions {
  /**
   * A Prisma connection URL, or `:memory:` for an empty embedded database that ends with the
   * gateway. Without one, the config's `database.embeddedDir` is used.
   */
  databaseUrl?: string | undefined;
  /** A read replica of that database, which then answers queries. */
  replicaUrl?: string | undefined;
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

type Placed<Options> = Options & { root: string; logger: Logger };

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
  { root = process.cwd(), logger = createLogger(), ...urls }: GatewayOptions = {},
): Promise<Gateway<T>> {
  return openGateway(await loadBlueprint(input, root), { ...urls, root, logger });
}

export async function loadBlueprint(input: unknown, root: string): Promise<FullBlueprint> {
  const config = parseConfig(input);
  const [checked, blueprint] = await gatherFaults(
    () => checkSecrets(config),
    async () => {
      const schema = config.schema ?? (await findPrismaProject(root)).schema;
      return buildBlueprint(loadDatamodel(readSchemaFiles(resolve(root, schema)), config), config);
    },
  );
  return { ...blueprint, config: checked };
}

/** A gateway whose `close` also closes all that it opened. */
export async function openGateway<T extends GatewayTypes>(
  blueprint: FullBlueprint,
  { databaseUrl, replicaUrl, redisUrl, root, logger: given }: Placed<GatewayOptions>,
): Promise<Gateway<T>> {
  const logger = withSafeErrors(given);
  const database = await connect(blueprint, { databaseUrl, root, logger });
  let replica: Replica | undefined;
  let redis: Redis | undefined;
  const release = async (): Promise<void> => {
    redis?.disconnect();
    await Promise.all([replica?.close(), database.close()]);
    logger.flush();
  };
  try {
    await checkTables(blueprint, database);
    await readStoredTypes(blueprint.datamodel, database);
    if (replicaUrl) replica = await openReplica(replicaUrl, blueprint, logger);
    if (redisUrl) redis = await connectRedis(redisUrl, logger);
    const gateway = assembleGateway<T>(blueprint, { database, replica, redis, root, logger });
    return { ...gateway, close: () => gateway.close().finally(release) };
  } catch (error) {
    await release();
    throw error;
  }
}

export async function connect(
  { config, datamodel }: Pick<FullBlueprint, "config" | "datamodel">,
  { databaseUrl, root, logger, readOnly = false }: Placed<GatewayOptions> & { readOnly?: boolean },
): Promise<Database> {
  const { migrations, embeddedDir } = config.database;
  const engine = engineOf(datamodel);
  if (migrations && !engine.appliesMigrations) {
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
  if (databaseUrl === IN_MEMORY) return engine.openEmbedded(undefined, datamodel, settings);
  if (databaseUrl) {
    const parse = (text: string): DatabaseUrl => parseDatabaseUrl(text, datamodel, logger);
    const direct = findDirectUrl(datamodel.files, databaseUrl);
    const directUrl = direct ? () => parse(direct) : undefined;
    return openDatabase(parse(databaseUrl), datamodel, { ...settings, directUrl });
  }
  if (embeddedDir) return engine.openEmbedded(resolve(root, embeddedDir), datamodel, settings);
  throw new SetupError(
    "There is no database to serve. Set DATABASE_URL, or the config's database.embeddedDir.",
  );
}
