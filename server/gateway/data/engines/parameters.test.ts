import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import Sqlite from "better-sqlite3";
import { pino } from "pino";
import { expect, onTestFinished, test, vi } from "vitest";
import { describeWith, runSql } from "../../../../testing/services.ts";
import { createFolder } from "../../cli/testing/createFolder.ts";
import { connect } from "../../startup/createGateway.ts";
import { blueprintOf } from "../../testing/startGateway.ts";
import { lockNotes, SOON } from "../database/testing/lockNotes.ts";
import { createNotes, openNotes } from "../database/testing/openNotes.ts";

const READ = "{ notes { totalCount } }";

for (const service of ["PostgreSQL", "MariaDB", "MySQL"] as const) {
  describeWith(service, `a URL's parameters on ${service}`, (serverUrl) => {
    const isPostgres = service === "PostgreSQL";

    test("socket_timeout limits a statement, and pool_timeout the wait for a connection", async () => {
      const url = await createNotes(serverUrl);
      const { ask } = await openNotes(
        { databaseUrl: `${url}?connection_limit=1&socket_timeout=2&pool_timeout=1` },
        { limits: { statementTimeoutMs: 100_000, queueTimeoutMs: 100_000 } },
      );
      await lockNotes(url);
      expect(await Promise.all([ask(READ), ask(READ)])).toMatchObject([
        { error: { message: "The database took longer than the limit of 2000 ms." } },
        { error: { limit: "queueTimeoutMs" } },
      ]);
    });

    test("max_connection_lifetime replaces a connection that is in use", async () => {
      const databaseUrl = `${await createNotes(serverUrl)}?connection_limit=1&max_connection_lifetime=1`;
      const { sql } = await openNotes({ databaseUrl });
      const id = async () =>
        (await sql(`SELECT ${isPostgres ? "pg_backend_pid()" : "CONNECTION_ID()"} AS id`))[0].id;
      const first = await id();
      await expect(vi.waitUntil(async () => (await id()) !== first, SOON)).resolves.toBe(true);
    });

    test("max_idle_connection_lifetime closes the connections that a burst has opened", async () => {
      const url = await createNotes(serverUrl);
      const name = new URL(url).pathname.slice(1);
      const { ask } = await openNotes({ databaseUrl: `${url}?max_idle_connection_lifetime=1` });
      const lock = await lockNotes(url);
      const burst = Promise.all([ask(READ), ask(READ), ask(READ)]);
      await lock.untilWaiting(3);
      await lock.release();
      await burst;
      const list = isPostgres
        ? `SELECT FROM pg_stat_activity WHERE datname = '${name}'`
        : `SELECT 1 FROM information_schema.processlist WHERE db = '${name}'`;
      // The lock has two of its own. By default, PostgreSQL's would go after ten seconds.
      const isDown = async () => (await runSql(serverUrl, list)).length <= 3;
      await vi.waitUntil(isDown, { timeout: 8000, interval: 200 });
      expect((await ask(READ)).data.notes.totalCount).toBe(1);
    });

    test.each([0, 1])("statement_cache_size=%i keeps no more than that prepared", async (size) => {
      const url = `${await createNotes(serverUrl)}?connection_limit=1&statement_cache_size=${size}`;
      const { ask, sql } = await openNotes({ databaseUrl: url });
      for (let use = 0; use < 4; use++) {
        expect((await ask(READ)).data.notes.totalCount).toBe(1);
        expect((await ask("{ note(id: 1) { text } }")).data.note.text).toBe("first");
      }
      if (isPostgres)
        return expect(await sql("SELECT 1 FROM pg_prepared_statements")).toHaveLength(size);
      const [row] = await sql("SHOW SESSION STATUS LIKE 'Com_stmt_prepare'");
      expect(Number(Object.values(row)[1])).toBeGreaterThanOrEqual(8);
    });
  });
}

describeWith("PostgreSQL", "a URL's parameters", (serverUrl) => {
  test("reach the session", async () => {
    const query =
      "application_name=my app&options=-c%20work_mem%3D7MB&lock_timeout=1234&statement_timeout=2345";
    const { sql } = await openNotes({ databaseUrl: `${await createNotes(serverUrl)}?${query}` });
    const names = ["application_name", "work_mem", "lock_timeout", "statement_timeout"];
    const [row] = await sql(
      `SELECT ${names.map((name) => `current_setting('${name}') AS ${name}`)}`,
    );
    expect(Object.values(row)).toEqual(["my app", "7MB", "1234ms", "2345ms"]);
  });

  test.each([
    [1000, "1s"],
    [9000, "5s"],
  ])("a statement_timeout of %i in options can only shorten the config's", async (ms, limit) => {
    const databaseUrl = `${await createNotes(serverUrl)}?options=-c statement_timeout=${ms}`;
    const { sql } = await openNotes({ databaseUrl }, { limits: { statementTimeoutMs: 5000 } });
    expect(await sql("SHOW statement_timeout")).toEqual([{ statement_timeout: limit }]);
  });
});

test.each(["postgresql", "mysql"])(
  "connect_timeout gives up on a silent %s server",
  async (provider) => {
    const server = createServer((socket) => socket.resume()).listen(0, "127.0.0.1");
    onTestFinished(() => void server.close());
    await once(server, "listening");
    const databaseUrl = `${provider}://me@127.0.0.1:${server.address().port}/notes?connect_timeout=1`;
    // By default it would take five seconds or ten.
    const opening = Promise.race([
      openNotes({ databaseUrl }),
      sleep(4500, "waits", { ref: false }),
    ]);
    await expect(opening).rejects.toThrow(/timeout/);
  },
);

test("socket_timeout is how long SQLite waits for another process's lock", async () => {
  const path = createFolder().path("notes.db");
  new Sqlite(path).exec("CREATE TABLE note (id int PRIMARY KEY)").close();
  const database = await connect(blueprintOf("sqlite", "model note {\n id Int @id\n}"), {
    databaseUrl: `file:${path}?connection_limit=1&socket_timeout=42`,
    root: ".",
    logger: pino({ level: "silent" }),
  });
  onTestFinished(() => database.close());
  const writer = await (await database.adapter()).connect();
  onTestFinished(() => writer.dispose());
  const sql = "SELECT CAST(timeout AS text) FROM pragma_busy_timeout";
  expect(await database.read({ sql, values: [] })).toBe("42000");
  expect((await writer.queryRaw({ sql, args: [], argTypes: [] })).rows).toEqual([["42000"]]);
});
