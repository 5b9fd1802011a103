import type { Logger } from "pino";
import { messageOf } from "../../errors/messageOf.ts";
import { SetupError } from "../../errors/SetupError.ts";
import type { Config } from "../../model/config/Config.ts";
import type { Database } from "../database/Database.ts";
import type { DatabaseUrl } from "../database/url/DatabaseUrl.ts";
import { engineOf } from "../engines/engines.ts";
import { isUnreachable } from "../engines/isConnectionFault.ts";
import { openDatabase } from "../engines/openDatabase.ts";
import { parseDatabaseUrl } from "../engines/parseDatabaseUrl.ts";
import { checkTables, type Served } from "./checkTables.ts";
import { Replica } from "./Replica.ts";

/**
 * Opens the read replica. The gateway starts even if it is down, or has yet to replay a migration.
 * If it answers and refuses the connection, the start fails, since waiting would not mend its URL.
 */
export async function openReplica(
  urlText: string,
  served: Served & { config: Config },
  logger: Logger,
): Promise<Replica> {
  const { config, datamodel } = served;
  const engine = engineOf(datamodel);
  if (!engine.supportsReplicas) throw new SetupError(`${engine.name} cannot have a replica.`);
  const { statementTimeoutMs } = config.limits;
  const settings = { readOnly: true, statementTimeoutMs, migrations: undefined, logger };
  const refuse = (error: unknown): SetupError =>
    new SetupError(`The replica's URL does not work. ${messageOf(error)}`);
  let url: DatabaseUrl;
  try {
    url = parseDatabaseUrl(urlText, datamodel, logger);
  } catch (error) {
    throw refuse(error);
  }

  let hasOpened = false;
  const open = async (): Promise<Database> => {
    const database = await openDatabase(url, datamodel, settings);
    hasOpened = true;
    try {
      await checkTables(served, database);
      return database;
    } catch (error) {
      await database.close();
      throw error;
    }
  };

  const replica = new Replica(open, config.limits, logger);
  await replica.connect().catch((error: Error) => {
    if (!hasOpened && !isUnreachable(error.cause)) throw refuse(error);
    replica.lose(error);
  });
  return replica;
}
