import { setMaxListeners } from "node:events";
import type { Redis } from "ioredis";
import type { Logger } from "pino";
import { ChangeFeed } from "../data/changes/ChangeFeed.ts";
import { dbFactory } from "../data/client/createDb.ts";
import type { Database } from "../data/database/Database.ts";
import { MemoryBudget } from "../data/memory/MemoryBudget.ts";
import { attachSession, type ResolverContext } from "../data/session/ResolverContext.ts";
import { StatementCache } from "../data/sql/StatementCache.ts";
import { Primary } from "../data/store/Primary.ts";
import type { Replica } from "../data/store/Replica.ts";
import { warnOfMissingIndexes } from "../data/store/searchIndexes.ts";
import { Store } from "../data/store/Store.ts";
import { WriteHooks } from "../data/store/WriteHooks.ts";
import { FEATURES } from "../features/features.ts";
import type { Db } from "../model/config/Context.ts";
import type { GatewayTypes } from "../model/config/GatewayTypes.ts";
import { createListener } from "../pipeline/http/createListener.ts";
import { createServer } from "../pipeline/http/createServer.ts";
import { restoreEmptyBody } from "../pipeline/http/restoreEmptyBody.ts";
import { withSafeErrors } from "../pipeline/log/createLogger.ts";
import { addressReader } from "../pipeline/request/addressReader.ts";
import { recordOf } from "../pipeline/request/RequestRecord.ts";
import { meterOf } from "../pipeline/services/meterOf.ts";
import type { FullBlueprint } from "./buildBlueprint.ts";
import { executeInProcess } from "./executeInProcess.ts";
import type { Gateway } from "./Gateway.ts";
import { parseCall } from "./parseCall.ts";
import { standaloneDb } from "./standaloneDb.ts";

/** What a gateway is given to run with: its open connections, its folder and its logger. */
export interface GatewayResources {
  database: Database;
  replica?: Replica | undefined;
  redis?: Redis | undefined;
  root: string;
  logger: Logger;
}

/**
 * Builds a gateway from a blueprint and open connections. Its `close` leaves the databases and
 * Redis open, for whoever opened them to close.
 */
export function assembleGateway<T extends GatewayTypes>(
  blueprint: FullBlueprint,
  { database, replica, redis, root, logger: given }: GatewayResources,
): Gateway<T> {
  const { config, datamodel, policies, schema } = blueprint;
  const logger = withSafeErrors(given);
  warnOfMissingIndexes(datamodel, database.dialect, logger);
  const changes = new ChangeFeed({ datamodel, redis, logger });
  const primary = new Primary(database, datamodel, config.limits, logger);
  const statements = new StatementCache(database.dialect);
  const hooks = new WriteHooks(datamodel, config, logger);
  const parts = { datamodel, changes, hooks, statements, primary, replica };
  const budget = new MemoryBudget(config.limits);
  const stopping = new AbortController();
  // Each open stream may listen.
  setMaxListeners(0, stopping.signal);
  const createDb = dbFactory(blueprint, logger);
  const attach = (context: { request?: Request }): ResolverContext => {
    const { request } = context;
    const store = request
      ? new Store(parts, recordOf(request), meterOf(request, { budget, config }))
      : new Store(parts);
    return attachSession(context, store, policies, createDb);
  };
  const yoga = createServer({
    ...blueprint,
    features: FEATURES,
    root,
    store: new Store(parts),
    primary,
    replica,
    changes,
    budget,
    redis,
    logger,
    addressOf: addressReader(config.trustProxy, config.rateLimit?.ipv6PrefixBits),
    stopping: stopping.signal,
    attachSession: attach,
  });
  // Not `attach`: a context of the user's may have a `request` of any kind.
  const attachAlone = (context: object): ResolverContext =>
    attachSession(context, new Store(parts), policies, createDb);
  const dbFor: Gateway<T>["dbFor"] = (viewer, options = {}) =>
    standaloneDb(parseCall("dbFor", viewer, options, config), attachAlone, createDb) as Db<T>;
  let isClosed = false;
  return {
    schema,
    db: dbFor(null),
    dbFor,
    async execute({ query, variables, operationName, viewer, ...options }) {
      const call = parseCall("execute", viewer, options, config);
      if (isClosed)
        return {
          errors: [{ message: "The gateway is closed.", extensions: { code: "UNAVAILABLE" } }],
        };
      return executeInProcess(yoga, { query, variables, operationName }, call) as never;
    },
    listener: createListener(yoga),
    fetch: async (request, incoming) => yoga.fetch(request, { incoming }),
    async handler(request, reply) {
      restoreEmptyBody(request, request.raw);
      return yoga.handleNodeRequestAndResponse(request, reply.raw, { incoming: request } as object);
    },
    drain: () => stopping.abort(),
    async close() {
      isClosed = true;
      stopping.abort();
      await yoga.dispose();
      await hooks.finished();
      await changes.close();
      await primary.disconnect();
    },
  };
}
