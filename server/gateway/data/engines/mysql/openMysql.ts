import mariadb from "mariadb";
import { Cancellation, clientLeft, failureReporter } from "../../database/Cancellation.ts";
import {
  CONNECTION_WAIT_MS,
  type ConnectionSettings,
  type Database,
  DEFAULT_CONNECTIONS,
  limitsOf,
} from "../../database/Database.ts";
import type { DatabaseUrl } from "../../database/url/DatabaseUrl.ts";
import { describeSession, type SessionFacts } from "./describeSession.ts";
import { probeServer } from "./probeServer.ts";
import { sessionSettings } from "./sessionSettings.ts";
import { mysqlDialect } from "./sql/mysqlDialect.ts";

/** Beyond what a prepared statement takes, the driver escapes the values into the text. */
const MAX_PLACEHOLDERS = 65_535;
const DEFAULT_MAX_PREPARED = 100;
const SAVEPOINT = /^(ROLLBACK TO |RELEASE )?SAVEPOINT /;

export async function openMysql(url: DatabaseUrl, settings: ConnectionSettings): Promise<Database> {
  const { server, config } = await probeServer(url);
  const { connections = DEFAULT_CONNECTIONS, idleLifetimeMs } = url;
  const limits = limitsOf(url, settings);
  const pool = mariadb.createPool({
    ...config,
    connectionLimit: connections,
    acquireTimeout: Math.max(url.connectTimeoutMs ?? 0, CONNECTION_WAIT_MS),
    prepareCacheLength: url.maxPrepared ?? DEFAULT_MAX_PREPARED,
    // With no idle connection at all, the driver would never make another.
    ...(idleLifetimeMs && { idleTimeout: idleLifetimeMs / 1000, minimumIdle: 1 }),
    // A reset on release would undo the session's settings.
    noControlAfterUse: true,
  });
  const factsOf = setUpConnections(pool, url.lifetimeMs ?? Infinity, ({ sqlMode }) =>
    sessionSettings(server, sqlMode, { ...settings, ...limits }),
  );
  const reportFailure = failureReporter(settings.logger);

  return {
    dialect: mysqlDialect(server),
    connections,
    limits,
    async read({ sql, values }, signal) {
      const connection = await pool.getConnection();
      const cancellation =
        signal &&
        new Cancellation(
          () => signal.aborted,
          () => killStatement(config, factsOf(connection)).catch(reportFailure),
        );
      const options = { sql, rowsAsArray: true, autoJsonMap: false };
      const rows = await connection.execute<[string][]>(options, values).finally(async () => {
        const cancelling = cancellation?.stop();
        if (!cancelling) return connection.release();
        await cancelling;
        connection.destroy();
        // Even in place of a result: a function that is interrupted may return, and not fail.
        throw clientLeft();
      });
      return rows[0]![0];
    },
    async adapter() {
      const { PrismaMariaDb } = await import("@prisma/adapter-mariadb");
      return new PrismaMariaDb(pool);
    },
    close: () => pool.end(),
  };
}

/**
 * Runs the statements on each connection before its first use. The driver's `initSql` would, but
 * if the server goes away meanwhile it leaves a rejection unhandled, which ends the process.
 * Returns a function that gives a connection's `SessionFacts`.
 */
function setUpConnections(
  pool: mariadb.Pool,
  lifetimeMs: number,
  statementsFor: (facts: SessionFacts) => string[],
): (connection: mariadb.Connection) => SessionFacts {
  const take = pool.getConnection.bind(pool);
  // The pool wraps a connection anew each time that it lends it, but `info` stays the same.
  const sessions = new WeakMap<object, SessionFacts & { endsAt: number }>();
  pool.getConnection = async () => {
    const connection = preparingIfPossible(await take());
    const session = sessions.get(connection.info!);
    if (session && session.endsAt > performance.now()) return connection;
    if (session) {
      connection.destroy();
      return pool.getConnection();
    }
    try {
      const facts = await describeSession(connection);
      for (const statement of statementsFor(facts)) await connection.query(statement);
      sessions.set(connection.info!, { ...facts, endsAt: performance.now() + lifetimeMs });
      return connection;
    } catch (error) {
      connection.destroy();
      throw error;
    }
  };
  return (connection) => sessions.get(connection.info!)!;
}

/** What MySQL cannot prepare goes as text, into which the driver writes the values. */
function preparingIfPossible(connection: mariadb.PoolConnection): mariadb.PoolConnection {
  const execute = connection.execute.bind(connection);
  connection.execute = (statement, values: unknown[] = []) => {
    const sql = typeof statement === "string" ? statement : statement.sql;
    return values.length > MAX_PLACEHOLDERS || SAVEPOINT.test(sql)
      ? connection.query(statement, values)
      : execute(statement, values);
  };
  return connection;
}

/** On a connection of its own, as the pool's may all be busy with statements like this one. */
async function killStatement(
  config: mariadb.ConnectionConfig,
  { serverName, threadId }: SessionFacts,
): Promise<void> {
  if (threadId === undefined) return;
  const connection = await mariadb.createConnection(config);
  // The query that is under way gets the error too. With no listener here, it would end the process.
  connection.on("error", () => undefined);
  try {
    // On another server behind the same address, the number would be someone else's.
    if ((await describeSession(connection)).serverName === serverName)
      await connection.query(`KILL QUERY ${threadId}`);
  } finally {
    await connection.end();
  }
}
