import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:net";
import Sqlite from "better-sqlite3";
import { pino } from "pino";
import { describe, expect, onTestFinished, test } from "vitest";
import { createDatabase, describeWith, runSql } from "../../../testing/services.ts";
import { createFolder } from "../cli/testing/createFolder.ts";
import { blueprintOf } from "../testing/startGateway.ts";
import { assembleGateway } from "./assembleGateway.ts";
import { connect, createGateway } from "./createGateway.ts";

const logger = pino({ level: "silent" });
const models = { Note: { read: true, create: true } };

function createProject(provider: string) {
  const folder = createFolder({
    "prisma/schema.prisma": `datasource db {\n provider = "${provider}"\n}\nmodel Note {\n id Int @id\n}`,
  });
  const migration = (name: string, sql: string) =>
    folder.write(`migrations/${name}/migration.sql`, sql);
  const open = (databaseUrl?: string, database = {}) =>
    createGateway({ models, database }, { root: folder.root, databaseUrl, logger });
  return { ...folder, migration, open };
}

const CREATE = 'CREATE TABLE "Note" (id int PRIMARY KEY);\nINSERT INTO "Note" VALUES (1);\n';

describe("a database that cannot be opened", () => {
  test.each([
    ["postgresql", undefined, "There is no database to serve. Set DATABASE_URL"],
    [
      "postgresql",
      "file:notes.db",
      "The schema is for postgresql, so the database URL must be a valid postgresql: URL.",
    ],
    ["mysql", "nonsense", "must be a valid mysql: URL."],
    ["mysql", ":memory:", "There is no embedded MySQL."],
    ["sqlite", "file:absent.db", "There is no SQLite database at"],
  ])("%s at %s", async (provider, url, message) => {
    await expect(createProject(provider).open(url)).rejects.toThrow(message);
  });

  test("a file that is not SQLite's", async () => {
    const { open, path } = createProject("sqlite");
    await expect(open(`file:${path("prisma/schema.prisma")}`)).rejects.toThrow(
      /^Cannot open .*not a database/,
    );
  });

  test.each(["postgresql", "mysql"])(
    "a %s server that hangs up is named, and its password is not",
    async (provider) => {
      const server = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
      onTestFinished(() => void server.close());
      await once(server, "listening");
      const place = `127.0.0.1:${server.address().port}/notes`;
      const { message } = await createProject(provider)
        .open(`${provider}://me:hush@${place}`)
        .catch((error) => error);
      expect(message).toContain(`Cannot open the database ${place}: `);
      expect(message).not.toContain("hush");
    },
  );
});

describe("a read-only connection is so even to code that goes around the policies", () => {
  async function expectReadOnly(provider: string, databaseUrl: string) {
    const blueprint = blueprintOf(provider, "model note {\n id Int @id\n}");
    const database = await connect(blueprint, { databaseUrl, root: ".", logger, readOnly: true });
    const gateway = assembleGateway(blueprint, { database, root: ".", logger });
    onTestFinished(() => gateway.close().finally(() => database.close()));
    await expect(gateway.db.$unguarded.note.create({ data: { id: 1 } })).rejects.toThrow(
      /read.?only/i,
    );
    expect(await gateway.db.note.count()).toBe(0);
  }
  const table = "CREATE TABLE note (id int PRIMARY KEY)";

  test("on SQLite", async () => {
    const path = createFolder().path("notes.db");
    new Sqlite(path).exec(table).close();
    await expectReadOnly("sqlite", `file:${path}`);
  });

  for (const [service, provider] of [
    ["PostgreSQL", "postgresql"],
    ["MariaDB", "mysql"],
    ["MySQL", "mysql"],
  ] as const) {
    describeWith(service, `on ${service}`, (serverUrl) => {
      test("the server refuses the write", async () => {
        const { url, drop } = await createDatabase(serverUrl);
        onTestFinished(drop);
        await runSql(url, table);
        await expectReadOnly(provider, url);
      });
    });
  }
});

describe("an embedded folder", () => {
  test("keeps its data, and has one user at a time", async () => {
    const { open, migration, path } = createProject("postgresql");
    const database = { migrations: "migrations", embeddedDir: "data/db" };
    migration("1_init", CREATE);
    const first = await open(undefined, database);
    await first.db.note.create({ data: { id: 2 } });
    await expect(open(undefined, database)).rejects.toThrow(`is in use by process ${process.pid}`);
    await first.close();
    expect(existsSync(path("data/db.lock"))).toBe(false);

    const second = await open(undefined, database);
    expect(await second.db.note.findMany()).toEqual([{ id: 1 }, { id: 2 }]);
    await second.close();
  });
});

describeWith("PostgreSQL", "migrations", (serverUrl) => {
  async function setUp() {
    const { open, migration } = createProject("postgresql");
    const { url, drop } = await createDatabase(serverUrl);
    onTestFinished(drop);
    migration("1_init", CREATE);
    const start = async () => (await open(url, { migrations: "migrations" })).close();
    const ids = async () =>
      (await runSql(url, 'SELECT id FROM "Note" ORDER BY id')).map(({ id }) => id);
    return { migration, start, ids };
  }

  test("run once and in order, even when two gateways start together", async () => {
    const { migration, start, ids } = await setUp();
    migration("2_more", 'UPDATE "Note" SET id = id + 1;');
    await Promise.all([start(), start()]);
    await start();
    expect(await ids()).toEqual([2]);
  });

  test("an edited one is refused, though its line ends may change", async () => {
    const { migration, start } = await setUp();
    await start();
    migration("1_init", CREATE.replaceAll("\n", "\r\n"));
    await start();
    migration("1_init", CREATE.replace("1", "2"));
    await expect(start()).rejects.toThrow(
      "The migration 1_init cannot be applied: it was edited after it ran",
    );
  });

  test("a failed one is rolled back, and runs once it is mended", async () => {
    const { migration, start, ids } = await setUp();
    migration("2_more", 'INSERT INTO "Note" VALUES (2); SELECT 1 / 0;');
    await expect(start()).rejects.toThrow(
      "The migration 2_more cannot be applied: division by zero",
    );
    expect(await ids()).toEqual([1]);
    migration("2_more", 'BEGIN; INSERT INTO "Note" VALUES (2); COMMIT;');
    await start();
    await start();
    expect(await ids()).toEqual([1, 2]);
  });

  test("one that commits and then fails is not run a second time", async () => {
    const { migration, start, ids } = await setUp();
    migration("2_more", 'BEGIN; UPDATE "Note" SET id = id + 1; COMMIT; SELECT 1 / 0;');
    await expect(start()).rejects.toThrow("division by zero");
    await expect(start()).rejects.toThrow("an earlier attempt stopped part of the way");
    expect(await ids()).toEqual([2]);
  });
});
