import { once } from "node:events";
import { createServer } from "node:http";
import { pino } from "pino";
import { afterAll, beforeAll, expect } from "vitest";
import { createDatabase, runSql } from "../../../testing/services.ts";
import { createTables } from "../data/database/createTables.ts";
import { connectRedis } from "../data/redis/connectRedis.ts";
import { readStoredTypes } from "../data/store/readStoredTypes.ts";
import { assembleGateway } from "../startup/assembleGateway.ts";
import { buildBlueprint, loadDatamodel } from "../startup/buildBlueprint.ts";
import { connect, IN_MEMORY } from "../startup/createGateway.ts";
import { parseConfig } from "../startup/parseConfig.ts";
import type { TestDatabase } from "./databases.ts";
import { mysqlDdl } from "./mysqlDdl.ts";

export const OPEN = { read: true, create: true, update: true, delete: true };

/** The datamodel of some models, under a datasource for this provider. */
export function datamodelOf(
  provider: string,
  models: string,
  config = parseConfig({ models: {} }),
) {
  const datasource = models.includes("datasource")
    ? ""
    : `\ndatasource db {\n  provider = "${provider}"\n}\n`;
  return loadDatamodel([{ path: "schema.prisma", text: models + datasource }], config);
}

/** With no `models` in the config, everything is allowed on every model. */
export function blueprintOf(provider: string, models: string, input = {}) {
  const open = [...datamodelOf(provider, models).models.values()].map((model) => [
    model.name,
    model.isView ? { read: true } : OPEN,
  ]);
  const config = parseConfig({
    models: Object.fromEntries(open),
    viewer: (request) => JSON.parse(request.headers.get("x-viewer") ?? "null"),
    ...input,
  });
  return buildBlueprint(datamodelOf(provider, models, config), config);
}

function noting(factory, texts: string[]) {
  const connect = factory.connect.bind(factory);
  factory.connect = async () => {
    const adapter = await connect();
    const start = adapter.startTransaction.bind(adapter);
    adapter.startTransaction = async (level) => {
      texts.push("BEGIN");
      const transaction = await start(level);
      for (const method of ["queryRaw", "executeRaw"]) {
        const send = transaction[method].bind(transaction);
        transaction[method] = (raw) => (texts.push(raw.sql), send(raw));
      }
      return transaction;
    };
    return adapter;
  };
  return factory;
}

/**
 * A gateway on a new database and a real port. A request's viewer is whatever it says it is.
 * Given another's `databaseUrl`, it is a second instance on that one's database.
 */
export async function startGateway(
  target: TestDatabase,
  models: string,
  config = {},
  { root = ".", redisUrl = "", databaseUrl = "" } = {},
) {
  const blueprint = blueprintOf(target.provider, models, config);
  const logs = [];
  const logger = pino({}, { write: (line) => logs.push(JSON.parse(line)) });
  const redis = redisUrl ? await connectRedis(redisUrl, logger) : undefined;
  const created = target.serverUrl && !databaseUrl && (await createDatabase(target.serverUrl));
  const database = await connect(blueprint, {
    databaseUrl: databaseUrl || (created?.url ?? IN_MEMORY),
    root: ".",
    logger,
  });
  if (created && target.provider === "mysql")
    await runSql(created.url, mysqlDdl(blueprint.datamodel).join(";"));
  if (created && target.name === "PostgreSQL") {
    const ddl = models.includes("@db.Citext") ? ["CREATE EXTENSION citext;"] : [];
    await createTables(blueprint.datamodel, database, (statement) => ddl.push(statement), logger);
    await runSql(created.url, ddl.join("\n"));
  }

  await readStoredTypes(blueprint.datamodel, database);

  /** The reads outside transactions. */
  const statements = [];
  /** The text of each statement inside one. */
  const transacted = [];
  const spied = {
    ...database,
    adapter: async () => noting(await database.adapter(), transacted),
    async read(statement) {
      const result = await database.read(statement);
      statements.push({ ...statement, result });
      return result;
    },
  };
  const gateway = assembleGateway(blueprint, { database: spied, redis, root, logger });
  // On a busy machine, a request could be sent on a connection just as it is closed for being idle.
  const server = createServer({ keepAliveTimeout: 0 }, gateway.listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;

  /** The whole response, less its cost. `statements` and `logs` then hold this request's alone. */
  async function request(query: string, variables = {}, viewer = null) {
    statements.length = transacted.length = logs.length = 0;
    const response = await fetch(`${origin}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json", "x-viewer": JSON.stringify(viewer) },
      body: JSON.stringify({ query, variables }),
    });
    expect(response.status, JSON.stringify(logs)).toBeLessThan(500);
    const { extensions: { cost: _, ...extensions } = {}, ...result } = await response.json();
    return Object.keys(extensions).length > 0 ? { ...result, extensions } : result;
  }

  return {
    origin,
    blueprint,
    database,
    databaseUrl: created?.url,
    db: gateway.db,
    dbFor: gateway.dbFor,
    execute: gateway.execute,
    statements,
    transacted,
    logs,
    request,

    /** The data of a request that must succeed. */
    async data(query: string, variables = {}, viewer = null) {
      const { data, errors } = await request(query, variables, viewer);
      expect(errors, JSON.stringify([errors, logs])).toBeUndefined();
      return data;
    },

    /** The message and extensions of a request's one error. */
    async error(query: string, variables = {}, viewer = null) {
      const { data, errors = [] } = await request(query, variables, viewer);
      expect(errors, JSON.stringify({ data, errors })).toHaveLength(1);
      return { message: errors[0].message, ...errors[0].extensions };
    },

    /** Plain SQL, in which "double quotes" mark names on every database. */
    sql(text: string) {
      const statement = target.provider === "mysql" ? text.replaceAll('"', "`") : text;
      const method = /^\s*SELECT/.test(text) ? "$queryRaw" : "$executeRaw";
      return gateway.db.$unguarded[method](Object.assign([statement], { raw: [statement] }));
    },

    async close() {
      server.closeAllConnections();
      server.close();
      await gateway.close();
      await database.close();
      redis?.disconnect();
      if (created) await created.drop();
    },
  };
}

/** A gateway that is there for the tests of the enclosing suite. */
export function useGateway(target: TestDatabase, models: string, config = {}, options = {}) {
  const gateway = {} as Awaited<ReturnType<typeof startGateway>>;
  beforeAll(
    async () => void Object.assign(gateway, await startGateway(target, models, config, options)),
  );
  afterAll(() => gateway.close?.());
  return gateway;
}
