import type { IncomingMessage, ServerResponse } from "node:http";
import type { GraphQLSchema } from "graphql";
import type { Logger } from "pino";
import type { Blueprint } from "./Blueprint.ts";
import { dbFactory } from "./client/createDb.ts";
import type { Db } from "./config/Context.ts";
import type { GatewayTypes } from "./config/GatewayTypes.ts";
import type { Database } from "./database/Database.ts";
import { Store } from "./database/Store.ts";
import { createServer } from "./http/createServer.ts";
import { attachSession, type ResolverContext } from "./session/ResolverContext.ts";

export interface Gateway<T extends GatewayTypes> {
  readonly schema: GraphQLSchema;
  /** For work outside a request, such as seeding. It has the rights of no viewer: see `$unguarded`. */
  readonly db: Db<T>;
  /** Answers `/graphql`, `/health/live` and `/health/ready`, as a `node:http` request listener. */
  readonly listener: (request: IncomingMessage, response: ServerResponse) => void;
  /** The same routes, as a fetch handler. */
  readonly fetch: (request: Request) => Promise<Response>;
  /** Closes the database's connections. */
  close(): Promise<void>;
}

/** Its `close` leaves the database open, for whoever opened it to close. */
export function assembleGateway<T extends GatewayTypes>(
  { config, datamodel, policies, schema }: Blueprint,
  database: Database,
  logger: Logger,
): Gateway<T> {
  const store = new Store(database, datamodel, config.limits);
  const createDb = dbFactory(datamodel);
  const attach = (context: object): ResolverContext =>
    attachSession(context, store, policies, createDb);
  const yoga = createServer({ schema, config, store, logger, attachSession: attach });
  return {
    schema,
    db: attach({}).db as Db<T>,
    listener: (request, response) => void yoga.requestListener(request, response),
    fetch: async (request) => yoga.fetch(request),
    async close() {
      await yoga.dispose();
      await store.disconnect();
    },
  };
}
