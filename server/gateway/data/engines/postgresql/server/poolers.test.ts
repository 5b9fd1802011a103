import { pino } from "pino";
import pg from "pg";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { describeWith, runSql } from "../../../../../../testing/services.ts";
import { createFolder } from "../../../../cli/testing/createFolder.ts";
import { assembleGateway } from "../../../../startup/assembleGateway.ts";
import { connect, createGateway } from "../../../../startup/createGateway.ts";
import { blueprintOf } from "../../../../testing/startGateway.ts";
import { createNotes, openNotes } from "../../../database/testing/openNotes.ts";
import { openSession } from "../../../database/testing/openSession.ts";
import { startPgBouncer } from "../../../database/testing/startPgBouncer.ts";
import { pooledReads } from "./pooledReads.ts";

const logger = pino({ level: "silent" });
const READ = "{ note(id: 1) { text } }";
const UPDATE = 'mutation { updateNote(id: 1, data: { text: "second" }) { text } }';
const CREATE = 'mutation { createNote(data: { id: 2, text: "é€" }) { text } }';

/** All that one client can leave in a session. The process shows that it is still the same session. */
const STATE = `SELECT pg_backend_pid() AS process, current_user,
  (SELECT json_object_agg(name, setting) FROM pg_settings WHERE name !~ '^plpgsql') AS settings,
  (SELECT count(*) FROM pg_prepared_statements) AS prepared,
  (SELECT count(*) FROM pg_locks WHERE locktype = 'advisory' AND pid = pg_backend_pid()) AS locks`;

const range = (length: number) => Array.from({ length }, (_, index) => index);

describeWith("PostgreSQL", "poolers", (serverUrl) => {
  describeWith("PgBouncer", "PgBouncer", (program) => {
    async function setUp(settings = {}) {
      const direct = await createNotes(serverUrl);
      const pooled = await startPgBouncer(program, direct, settings);
      return { direct, pooled, other: await openSession(pooled) };
    }

    describe.each(["?pgbouncer=true", "?"])("in transaction mode, with %s", (query) => {
      test("reads, writes, plain SQL and a replica leave the shared session as it was", async () => {
        const { pooled, other } = await setUp();
        const before = await other(STATE);
        const url = pooled + query;
        const { ask, sql } = await openNotes({ databaseUrl: url, replicaUrl: url });
        for (let round = 0; round < 4; round++) {
          expect((await ask(UPDATE)).data).toEqual({ updateNote: { text: "second" } });
          const answers = await Promise.all(range(20).map(() => ask(READ)));
          expect(answers.map(({ data }) => data.note.text)).toEqual(Array(20).fill("second"));
        }
        expect((await ask(CREATE)).data).toEqual({ createNote: { text: "é€" } });
        expect(await sql("SELECT current_setting('jit') AS jit")).toEqual([{ jit: "off" }]);
        expect(await other(STATE)).toEqual(before);
      });

      test("the settings hold, whatever another client has left", async () => {
        const { direct, pooled, other } = await setUp();
        const seen = `concat_ws(' ', ${["TimeZone", "jit", "statement_timeout", "search_path", "role", "transaction_isolation", "extra_float_digits"].map((name) => `current_setting('${name}')`)})`;
        await runSql(
          direct,
          `CREATE SCHEMA "My App"; CREATE TABLE "My App".note (id int PRIMARY KEY, text text);
          INSERT INTO "My App".note VALUES (1, '');
          CREATE FUNCTION stamp() RETURNS trigger LANGUAGE plpgsql AS
            $$ BEGIN NEW.text = ${seen}; RETURN NEW; END $$;
          CREATE TRIGGER stamp BEFORE INSERT OR UPDATE ON "My App".note FOR EACH ROW EXECUTE FUNCTION stamp()`,
        );
        await other(`SET TimeZone = 'Asia/Tokyo'; SET jit = on; SET statement_timeout = '1h';
          SET search_path = ''; SET extra_float_digits = -3; SET default_transaction_read_only = on;
          SET default_transaction_isolation = serializable; SET ROLE pg_monitor`);
        const before = await other(STATE);
        const { ask } = await openNotes(
          { databaseUrl: `${pooled}${query}&schema=My%20App` },
          { limits: { statementTimeoutMs: 7000 } },
        );
        const text = 'UTC off 7s "My App", public none read committed 3';
        expect((await ask(UPDATE)).data).toEqual({ updateNote: { text } });
        expect((await ask(CREATE)).data).toEqual({ createNote: { text } });
        expect(await other(STATE)).toEqual(before);
      });

      test("read-only mode holds for each way of writing, and for the gateway alone", async () => {
        const { pooled, other } = await setUp();
        const blueprint = blueprintOf("postgresql", "model note {\n id Int @id\n text String\n}");
        const options = { databaseUrl: pooled + query, root: ".", logger, readOnly: true };
        const database = await connect(blueprint, options);
        const gateway = assembleGateway(blueprint, { database, root: ".", logger });
        onTestFinished(() => gateway.close().finally(() => database.close()));
        const { $unguarded: db } = gateway.db;
        for (const write of [
          () => database.read({ sql: "DELETE FROM note", values: [] }),
          () => db.note.create({ data: { id: 2, text: "" } }),
          () => db.$executeRaw`DELETE FROM note`,
        ])
          await expect(write()).rejects.toThrow(/read.only/);
        expect(await db.note.count()).toBe(1);
        expect(await other("UPDATE note SET id = 5 RETURNING id")).toEqual([{ id: 5 }]);
      });

      test("a statement stops at its limit, inside a transaction and out", async () => {
        const { direct, pooled } = await setUp();
        const { ask, sql } = await openNotes(
          { databaseUrl: pooled + query },
          { limits: { statementTimeoutMs: 300 } },
        );
        await (
          await openSession(direct)
        )("BEGIN; LOCK note");
        for (const request of [READ, UPDATE, CREATE])
          expect((await ask(request)).error).toMatchObject({ limit: "statementTimeoutMs" });
        await expect(sql("SELECT 1 FROM pg_sleep(100)")).rejects.toThrow("limit of 300 ms");
      });
    });

    test("a role that is read-only by default stays so", async () => {
      const direct = await createNotes(serverUrl);
      const name = new URL(direct).pathname.slice(1);
      await runSql(direct, `ALTER DATABASE ${name} SET default_transaction_read_only = on`);
      for (const databaseUrl of [direct, await startPgBouncer(program, direct)]) {
        const { sql } = await openNotes({ databaseUrl });
        await expect(sql("DELETE FROM note RETURNING id")).rejects.toThrow(/read.only/);
      }
    });

    test.each([
      ["one server connection", {}],
      ["several, taken in turn", { default_pool_size: 3, server_round_robin: 1 }],
    ])(
      "clients that take a pooler with %s for a server get their own results",
      async (_, settings) => {
        const { pooled } = await setUp(settings);
        const results = await Promise.all(
          range(3).map(async (client) => {
            const pool = new pg.Pool({ connectionString: pooled, max: 3 });
            onTestFinished(() => pool.end());
            const read = pooledReads(pool, { maxPrepared: 300, gathersLookups: true });
            const sql = `SELECT (${client * 100} + $1::int)::text`;
            return Promise.all(range(30).map((n) => read({ sql, values: [n], isLookup: n > 20 })));
          }),
        );
        expect(results).toEqual(range(3).map((c) => range(30).map((n) => String(c * 100 + n))));
      },
    );

    test("in session mode, statements are prepared", async () => {
      const { pooled } = await setUp({ pool_mode: "session", default_pool_size: 5 });
      const { ask, sql } = await openNotes({ databaseUrl: `${pooled}?connection_limit=1` });
      for (let use = 0; use < 3; use++) await ask(READ);
      expect(
        await sql("SELECT 1 FROM pg_prepared_statements WHERE statement ~ 'note'"),
      ).toHaveLength(1);
    });

    describe("migrations", () => {
      function migrations() {
        const script = "BEGIN; SET jit = on; UPDATE note SET text = 'migrated'; COMMIT;";
        const { root } = createFolder({
          "1_init/migration.sql":
            "CREATE TABLE note (id int PRIMARY KEY, text text); INSERT INTO note VALUES (1)",
          "2_more/migration.sql": script,
        });
        return { database: { migrations: root } };
      }

      test.each([
        {},
        { default_pool_size: 3, min_pool_size: 3 },
        { default_pool_size: 3, min_pool_size: 3, server_round_robin: 1 },
      ])("are refused in transaction mode while one is pending, with %j", async (settings) => {
        const { direct, pooled, other } = await setUp(settings);
        await runSql(direct, "DROP TABLE note");
        const busy = await Promise.all(range(3).map(() => openSession(pooled)));
        await Promise.all(busy.map((session) => session("SELECT pg_sleep(0.1)")));
        const config = migrations();
        await expect(openNotes({ databaseUrl: pooled }, config)).rejects.toThrow(
          /^The migration 1_init is pending, .* transaction pooler, .* direct URL/,
        );
        expect(await other("SELECT FROM pg_tables WHERE schemaname = 'public'")).toEqual([]);

        await openNotes({ databaseUrl: direct }, config);
        const { ask } = await openNotes({ databaseUrl: pooled }, config);
        expect((await ask(READ)).data.note.text).toBe("migrated");
      });

      test("are refused in session mode with pgbouncer=true, which the error says to remove", async () => {
        const { direct, pooled } = await setUp({ pool_mode: "session", default_pool_size: 5 });
        await runSql(direct, "DROP TABLE note");
        await expect(
          openNotes({ databaseUrl: `${pooled}?pgbouncer=true` }, migrations()),
        ).rejects.toThrow("remove pgbouncer=true");
      });

      describe("with a directUrl in the schema", () => {
        async function setUpProject() {
          const { direct, pooled } = await setUp();
          await runSql(direct, "DROP TABLE note");
          const { root } = createFolder({
            "schema.prisma": `datasource db {
              provider = "postgresql"
              url = env("NOTES_URL")
              directUrl = env("NOTES_DIRECT_URL")
            }
            model note {
              id Int @id
              text String
            }`,
          });
          onTestFinished(() => void vi.unstubAllEnvs());
          const config = { models: { note: { read: true } }, ...migrations() };
          const start = async (url: string, directUrl: string, databaseUrl = url) => {
            vi.stubEnv("NOTES_URL", url);
            vi.stubEnv("NOTES_DIRECT_URL", directUrl);
            const gateway = await createGateway(config, { databaseUrl, root, logger });
            return gateway.db.note.findMany().finally(() => gateway.close());
          };
          return { direct, pooled, start };
        }
        const MIGRATED = [{ id: 1, text: "migrated" }];

        test.each(["", "?schema=app"])(
          "go through it, for instances that start together: %j",
          async (query) => {
            const { direct, pooled, start } = await setUpProject();
            const results = await Promise.all(range(3).map(() => start(pooled + query, direct)));
            expect(results).toEqual([MIGRATED, MIGRATED, MIGRATED]);
            // With none pending, it is not even read.
            expect(await start(pooled + query, "nonsense")).toEqual(MIGRATED);
          },
        );

        test("never reach another database than the one that is served", async () => {
          const { direct, pooled, start } = await setUpProject();
          const another = await createNotes(serverUrl);
          await runSql(another, "DROP TABLE note");
          await expect(start(pooled, another)).rejects.toThrow("it is not the database at");
          await expect(start(another, direct, pooled)).rejects.toThrow("1_init is pending");
          await expect(start(pooled, pooled)).rejects.toThrow("a transaction pooler too");
          for (const url of [direct, another])
            expect(await runSql(url, "SELECT FROM pg_tables WHERE schemaname = 'public'")).toEqual(
              [],
            );
        });
      });

      test("run in session mode", async () => {
        const { direct, pooled } = await setUp({ pool_mode: "session", default_pool_size: 5 });
        await runSql(direct, "DROP TABLE note");
        const { ask } = await openNotes({ databaseUrl: pooled }, migrations());
        expect((await ask(READ)).data.note.text).toBe("migrated");
      });
    });
  });
});
