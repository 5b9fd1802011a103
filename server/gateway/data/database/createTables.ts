import type { Logger } from "pino";
import { messageOf } from "../../errors/messageOf.ts";
import { SetupError } from "../../errors/SetupError.ts";
import type { Datamodel } from "../../model/datamodel/Datamodel.ts";
import type { Database } from "./Database.ts";
import { schemaToDdl } from "./schemaToDdl.ts";

/** What an embedded database can lack and still give the same answers. */
const DISPENSABLE = /^CREATE (INDEX|EXTENSION)\b/;

/** Builds the schema's tables in an empty embedded database. */
export async function createTables(
  datamodel: Datamodel,
  database: Database,
  run: (statement: string) => unknown,
  logger: Logger,
): Promise<void> {
  for (const statement of await schemaToDdl(datamodel, await database.adapter())) {
    try {
      await run(statement);
    } catch (error) {
      const fault = `The embedded database cannot run  ${statement.split("\n")[0]!}  (${messageOf(error)}).`;
      if (!DISPENSABLE.test(statement)) throw new SetupError(`${fault} Give it a database URL.`);
      logger.warn(fault);
    }
  }
}
