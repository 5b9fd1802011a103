import { createHash, randomUUID } from "node:crypto";
import { PGlite } from "@electric-sql/pglite";
import pg from "pg";
import { pino } from "pino";
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { createDatabase, describeWith, runSql } from "../../../../../../testing/services.ts";
import { createFolder } from "../../../../cli/testing/createFolder.ts";
import { describeEachDatabase } from "../../../../testing/databases.ts";
import { PgliteSocket } from "../pglite/PgliteSocket.ts";
import { migrate } from "./migrate.ts";

const CREATE = "CREATE TABLE note (id int PRIMARY KEY);\nINSERT INTO note VALUES (1);\n";
const sha256 = (content) => createHash("sha256").update(content).digest("hex");

async function connect(config) {
  const client = new pg.Client(config);
  client.on("error", () => undefined);
  await client.connect();
  return client;
}

/** Migrates with a folder of these scripts. A name with a dot is a file's. */
function run(client, scripts, logs = [], schema = "public") {
  const files = Object.entries(scripts).map(([name, script]) => [
    name.includes(".") ? name : `${name}/migration.sql`,
    script,
  ]);
  const logger = pino({}, { write: (line) => logs.push(JSON.parse(line).msg) });
  return migrate(client, schema, createFolder(Object.fromEntries(files)).root, logger);
}

const column = async (client, text) => (await client.query({ text, rowMode: "array" })).rows.flat();

describeEachDatabase(
  "migrations",
  ({ serverUrl }) => {
    let client, close;
    beforeAll(async () => {
      const created = serverUrl && (await createDatabase(serverUrl));
      const engine = !serverUrl && (await PGlite.create());
      client = await connect(
        created?.url ?? { user: "postgres", ssl: false, stream: () => new PgliteSocket(engine) },
      );
      close = () => (created ? created.drop() : engine.close());
    });
    afterAll(() => client.end().then(close));
    beforeEach(() => client.query("DROP SCHEMA public CASCADE; CREATE SCHEMA public"));

    const ids = () => column(client, "SELECT id FROM note ORDER BY id");
    const history = () =>
      column(
        client,
        `SELECT concat_ws(' ', migration_name, applied_steps_count, finished_at >= started_at, logs)
          FROM _prisma_migrations ORDER BY started_at`,
      );

    test("run once each, in Prisma's order and not that of code points", async () => {
      const append = (digit) => `UPDATE note SET id = id * 10 + ${digit}`;
      const scripts = { "0_init": CREATE, "01_a": append(2), "01_B": append(3), "1": "-- Empty" };
      await run(client, scripts);
      await run(client, scripts);
      expect(await ids()).toEqual([123]);
      expect(await history()).toEqual(["0_init 1 t", "01_a 1 t", "01_B 1 t", "1 1 t"]);
    });

    test.each([
      ["a transaction", "BEGIN; INSERT INTO note VALUES (2); COMMIT;"],
      [
        "two transactions",
        "BEGIN; DELETE FROM note; END; BEGIN; INSERT INTO note VALUES (1), (2); COMMIT",
      ],
      ["a transaction that it leaves open", "BEGIN; INSERT INTO note VALUES (2);"],
      [
        "an isolation level",
        "BEGIN ISOLATION LEVEL SERIALIZABLE; INSERT INTO note VALUES (2); COMMIT",
      ],
      ["a rollback", "INSERT INTO note VALUES (2); BEGIN; DELETE FROM note; ROLLBACK;"],
      ["a savepoint", "INSERT INTO note VALUES (2); SAVEPOINT s; DELETE FROM note; ROLLBACK TO s"],
      ["a block that commits", "DO $$ BEGIN INSERT INTO note VALUES (2); COMMIT; END $$"],
      [
        "concurrent indexes",
        `INSERT INTO note VALUES (2); CREATE INDEX CONCURRENTLY a ON note (id);
          CREATE UNIQUE INDEX CONCURRENTLY b ON note (id); DROP INDEX CONCURRENTLY a`,
      ],
      ["a vacuum", "INSERT INTO note VALUES (2); VACUUM note"],
      [
        "an enum value that it adds and uses",
        `INSERT INTO note VALUES (2); ALTER TYPE mood ADD VALUE 'b';
          ALTER TABLE note ADD mood mood DEFAULT 'b'`,
      ],
      [
        "a change to a table with checks pending",
        `ALTER TABLE note ADD parent int REFERENCES note INITIALLY DEFERRED;
          INSERT INTO note VALUES (2, 1); ALTER TABLE note ADD title text`,
      ],
      ["a line end in a string", "INSERT INTO note VALUES (length('\r\n'))"],
      ["a byte-order mark", "\ufeffINSERT INTO note VALUES (2)"],
      ["UTF-16", Buffer.from("\ufeffINSERT INTO note VALUES (2)", "utf16le")],
    ])("a script with %s runs whole", async (_, script) => {
      const scripts = { 1: `${CREATE} CREATE TYPE mood AS ENUM ('a')`, 2: script };
      await run(client, scripts);
      await run(client, scripts);
      expect([await ids(), await history()]).toEqual([
        [1, 2],
        ["1 1 t", "2 1 t"],
      ]);
    });

    test.each([
      ["INSERT INTO note VALUES (2); SELECT 1 / 0", "division by zero"],
      ["INSERT INTO note VALUES (2); BEGIN; SELECT 1 / 0; COMMIT; SELECT 1", "division by zero"],
      ["-- a\nDELETE FROM note; -- 😀😀\nSELECT\nx", 'column "x" does not exist (line 4)'],
      [
        "ALTER TABLE note ADD parent int REFERENCES note INITIALLY DEFERRED; INSERT INTO note VALUES (2, 9)",
        'insert or update on table "note" violates foreign key constraint "note_parent_fkey"\n' +
          'DETAIL: Key (parent)=(9) is not present in table "note".',
      ],
      [
        "DO $$ BEGIN RAISE 'no' USING DETAIL = 'why', HINT = 'how'; END $$",
        "no\nDETAIL: why\nHINT: how",
      ],
      [
        "DELETE FROM note; COMMIT;\nSELECT '\0'",
        "line 2 has a NUL byte, which PostgreSQL does not take. Remove it.",
      ],
      ...[
        "SET TRANSACTION ISOLATION LEVEL SERIALIZABLE",
        "BEGIN ISOLATION LEVEL REPEATABLE READ",
        "SET lock_timeout = 0; start transaction isolation level serializable, read write",
        "BEGIN; SET LOCAL transaction_isolation = 'repeatable read'",
        "INSERT INTO note VALUES (2); BEGIN ISOLATION LEVEL SERIALIZABLE",
        `CREATE TYPE a AS ENUM (); CREATE TYPE b AS ENUM (); ALTER TYPE a ADD VALUE 'x';
          ALTER TYPE b ADD VALUE 'x'; ALTER TYPE a ADD VALUE 'y' AFTER 'x'`,
      ].map((start) => [`${start}; DELETE FROM note; SELECT 1 / 0`, "division by zero"]),
    ])("one that fails before any commit leaves nothing: %j", async (script, reason) => {
      await expect(run(client, { 1: CREATE, 2: script })).rejects.toMatchObject({
        message: `The migration 2 cannot be applied: ${reason}`,
      });
      expect([await ids(), await history()]).toEqual([[1], ["1 1 t"]]);
    });

    test.each([
      "BEGIN; INSERT INTO note VALUES (2); COMMIT; DELETE FROM note; SELECT 1 / 0",
      "INSERT INTO note VALUES (2); CREATE INDEX CONCURRENTLY ON note ((1 / (id - 1)))",
    ])("one that fails later stops all others until it is resolved: %j", async (script) => {
      await expect(run(client, { 1: CREATE, 2: script })).rejects.toThrow("Part of it has run.");
      expect(await history()).toEqual(["1 1 t", "2 0 division by zero"]);
      await expect(run(client, { 1: CREATE, 3: "DELETE FROM note" })).rejects.toThrow(
        /2 cannot be applied: an earlier attempt stopped.*logs say:\ndivision by zero/,
      );
      expect(await ids()).toEqual([1, 2]);

      await client.query("UPDATE _prisma_migrations SET rolled_back_at = now() WHERE logs > ''");
      await run(client, { 1: CREATE, 2: "DELETE FROM note WHERE id = 1" });
      expect(await ids()).toEqual([2]);
      expect(await history()).toEqual(["1 1 t", "2 0 division by zero", "2 1 t"]);
    });

    test("a script has the isolation level that it asks for", async () => {
      const script = `SET TRANSACTION ISOLATION LEVEL SERIALIZABLE;
        CREATE TABLE seen AS SELECT current_setting('transaction_isolation')`;
      await run(client, { 1: script });
      expect(await column(client, "TABLE seen")).toEqual(["serializable"]);
    });

    const SERIAL = `CREATE TYPE mood AS ENUM ('a'); CREATE TABLE note (id serial PRIMARY KEY);
      CREATE PROCEDURE save() LANGUAGE plpgsql AS 'BEGIN COMMIT; END'`;
    const between = (middle) =>
      `INSERT INTO note DEFAULT VALUES; ${middle}; INSERT INTO note DEFAULT VALUES`;

    test.each([
      "alter type mood add value 'b'; SELECT 'b'::mood",
      "ALTER TYPE mood ADD VALUE IF NOT EXISTS 'it''s (b)'; SELECT 'it''s (b)'::mood",
      "ALTER TYPE mood ADD VALUE 'b'; SELECT '{a, b}'::mood[]",
      "VACUUM (ANALYZE) note",
      "REINDEX TABLE CONCURRENTLY note",
      "REINDEX SCHEMA public",
      "CLUSTER",
      "DO $$ BEGIN PERFORM 1; COMMIT; END $$",
      `CREATE TABLE whole (n int) PARTITION BY LIST (n); CREATE TABLE part PARTITION OF whole FOR VALUES IN (1);
        ALTER TABLE whole DETACH PARTITION part CONCURRENTLY`,
    ])("no statement runs twice beside %j", async (middle) => {
      await run(client, { 1: SERIAL, 2: between(middle) });
      expect(await ids()).toEqual([1, 2]);
    });

    test("one that must run twice, as its text does not tell, warns of its ids", async () => {
      const logs = [];
      await run(client, { 1: SERIAL, 2: between("CALL save()") }, logs);
      expect(await ids()).toHaveLength(2);
      expect(logs[1]).toMatch(/^The migration 2 cannot run in a transaction: .* higher ids/);
    });

    test.each(['"$user", public, tools', "tools"])(
      "tables are made where the gateway reads, under the search path %s",
      async (path) => {
        onTestFinished(() => client.query("RESET search_path; DROP SCHEMA tools CASCADE"));
        const [user] = await column(client, "SELECT quote_ident(current_user)");
        onTestFinished(() => client.query(`DROP SCHEMA ${user} CASCADE`));
        await client.query(`CREATE SCHEMA ${user}; CREATE SCHEMA tools; SET search_path = ${path};
          CREATE FUNCTION tools.two() RETURNS int LANGUAGE sql AS 'SELECT 2'`);
        await run(client, { 1: CREATE, 2: "CREATE TABLE more AS SELECT two()" });
        expect(await column(client, "SELECT * FROM public.note, public.more")).toEqual([1, 2]);
        expect(await column(client, "SHOW search_path")).toEqual([path]);
      },
    );

    test("a checksum is of the file's bytes, and holds however the file is saved", async () => {
      const crlf = CREATE.replaceAll("\n", "\r\n");
      const mixed = `\ufeff${CREATE.replace("\n", "\r\n")}`;
      await run(client, { 1: mixed });
      expect(await column(client, "SELECT checksum FROM _prisma_migrations")).toEqual([
        sha256(Buffer.from(mixed)),
      ]);
      const unpadded = [...Buffer.from(sha256(crlf), "hex")].map((byte) => byte.toString(16));
      expect(unpadded.join("").length).toBeLessThan(64);
      for (const [file, recorded] of [
        [mixed, sha256(mixed)],
        [mixed, sha256(CREATE)],
        [crlf, sha256(CREATE)],
        [CREATE, sha256(crlf)],
        [CREATE, sha256(`\ufeff${crlf}`)],
        [crlf, unpadded.join("")],
      ]) {
        await client.query("UPDATE _prisma_migrations SET checksum = $1", [recorded]);
        await run(client, { 1: file });
      }
      await expect(run(client, { 0: "DELETE FROM note", 1: `${CREATE} ` })).rejects.toThrow(
        "The migration 1 cannot be applied: it was edited after it ran",
      );
      expect(await ids()).toEqual([1]);
    });

    test("tables with no history are refused, but not those of another schema", async () => {
      await client.query(CREATE);
      await expect(run(client, { 1: "DROP TABLE note" })).rejects.toThrow(
        "The database has tables, such as note, but no history of migrations.",
      );
      await run(client, { 1: 'CREATE TABLE "An app".note ()' }, [], "An app");
      expect(await column(client, 'SELECT count(*) FROM "An app"._prisma_migrations')).toEqual([
        "1",
      ]);
    });

    test("another provider's folder is refused, and one without a script is passed over", async () => {
      const lock = (provider) => ({ "migration_lock.toml": `# A\r\nprovider = "${provider}"\r\n` });
      await expect(run(client, { ...lock("mysql"), 1: CREATE })).rejects.toThrow(
        "says that the migrations are for mysql, not postgresql.",
      );
      const logs = [];
      await run(client, { ...lock("postgresql"), "0/down.sql": "", 1: CREATE }, logs);
      expect(logs).toEqual([
        "The folder 0 has no migration.sql. Prisma's own commands will refuse it.",
        "Applied the migration 1.",
      ]);
    });

    test.each([
      ["succeeds", ""],
      ["fails", "COMMIT; BEGIN; SELECT 1 / 0"],
    ])("a script that %s leaves the session as it was", async (_, ending) => {
      await client.query("SET TIME ZONE 'Asia/Tokyo'; SET statement_timeout = '9s'");
      const session = () =>
        column(
          client,
          `SELECT name || setting FROM pg_settings
            UNION ALL SELECT concat_ws(' ', session_user, current_user, to_regclass('scratch'),
              nullif(current_setting('app.tenant', true), ''), now() = statement_timestamp())
            UNION ALL SELECT mode FROM pg_locks WHERE locktype = 'advisory' AND pid = pg_backend_pid()`,
        );
      const before = await session();
      const untidy = `CREATE TEMP TABLE scratch (); SET TIME ZONE 'UTC'; SET app.tenant = 'a';
        SET session_replication_role = replica; SELECT set_config('search_path', '', false);
        SET SESSION AUTHORIZATION pg_monitor; SET ROLE pg_read_all_stats;`;
      const outcome = run(client, { 1: untidy, 2: CREATE + untidy + ending });
      await (ending ? expect(outcome).rejects.toThrow("division by zero") : outcome);
      expect([await session(), await ids()]).toEqual([before, [1]]);
    });
  },
  ["postgresql"],
);

describeWith("PostgreSQL", "migrations beside other sessions", (serverUrl) => {
  async function setUp() {
    const { url, drop } = await createDatabase(serverUrl);
    onTestFinished(drop);
    const open = async (options = undefined) => {
      const client = await connect({ connectionString: url, options });
      onTestFinished(() => client.end());
      return client;
    };
    return { url, open };
  }

  test("wait for Prisma's lock and then run, past any timeout of the role", async () => {
    const { open } = await setUp();
    const prisma = await open();
    await prisma.query("SELECT pg_advisory_lock(72707369)");
    const client = await open("-c lock_timeout=100 -c statement_timeout=300");
    const logs = [];
    const running = run(client, { 1: `${CREATE} SELECT pg_sleep(0.4)` }, logs);
    await vi.waitUntil(() => logs.length > 0, 10_000);
    await prisma.query("SELECT pg_sleep(0.4)");
    expect(await column(prisma, "SELECT to_regclass('_prisma_migrations')")).toEqual([null]);
    await prisma.query("SELECT pg_advisory_unlock(72707369)");
    await running;
    expect(await column(client, "SELECT id FROM note")).toEqual([1]);
    expect(await column(client, "SHOW statement_timeout")).toEqual(["300ms"]);
  });

  test("hold the lock across commits, and build an index while others wait", async () => {
    const { open } = await setUp();
    const scripts = {
      1: `BEGIN; ${CREATE} COMMIT; SELECT pg_sleep(0.2); UPDATE note SET id = id + 1`,
      2: "CREATE INDEX CONCURRENTLY ON note (id)",
    };
    const clients = [await open(), await open(), await open()];
    await Promise.all(clients.map((client) => run(client, scripts)));
    expect(await column(clients[0], "SELECT id FROM note")).toEqual([2]);
  });

  test.each(["%", "BEGIN; % COMMIT;"])("start again after being killed in %j", async (form) => {
    const { open } = await setUp();
    const killed = form.replace("%", `${CREATE} SELECT pg_terminate_backend(pg_backend_pid());`);
    await expect(run(await open(), { 1: killed })).rejects.toThrow("terminating connection");
    const client = await open();
    await run(client, { 1: form.replace("%", CREATE) });
    expect(await column(client, "SELECT id FROM note")).toEqual([1]);
  });

  test("need only the right to read the history when none is pending", async () => {
    const role = `trellis_${randomUUID().slice(0, 8)}`;
    onTestFinished(() => runSql(serverUrl, `DROP ROLE ${role}`));
    const { url, open } = await setUp();
    await run(await open(), { 1: CREATE });
    await runSql(url, `CREATE ROLE ${role}; GRANT SELECT ON _prisma_migrations TO ${role}`);
    const client = await open(`-c role=${role} -c default_transaction_read_only=on`);
    await run(client, { 1: CREATE });
    expect(await column(client, "SELECT current_user")).toEqual([role]);
  });
});
