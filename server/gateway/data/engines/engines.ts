import type { Datamodel, Provider } from "../../model/datamodel/Datamodel.ts";
import type { Engine } from "../database/Engine.ts";
import { mysqlEngine } from "./mysql/mysqlEngine.ts";
import { postgresqlEngine } from "./postgresql/postgresqlEngine.ts";
import { sqliteEngine } from "./sqlite/sqliteEngine.ts";

const ENGINES: Record<Provider, Engine> = {
  postgresql: postgresqlEngine,
  mysql: mysqlEngine,
  sqlite: sqliteEngine,
};

/** For what has no schema at hand, such as an error that is about to be logged. */
export const ALL_ENGINES: readonly Engine[] = Object.values(ENGINES);

/** The engine for the provider that a schema's datasource names. */
export function engineOf({ provider }: Pick<Datamodel, "provider">): Engine {
  return ENGINES[provider];
}
