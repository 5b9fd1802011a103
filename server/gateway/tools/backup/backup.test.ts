import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { pino } from "pino";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { createDatabase, describeWith, runSql } from "../../../../testing/services.ts";
import { temporaryFolder } from "../../../../testing/startPlatform.ts";
import { runTrellis } from "../../cli/testing/runTrellis.ts";
import { startPgBouncer } from "../../data/database/testing/startPgBouncer.ts";
import { createGateway, loadBlueprint } from "../../startup/createGateway.ts";
import { embeddedOf } from "./Embedded.ts";
import { restoreFolder } from "./restoreFolder.ts";
import { restoreToServer } from "./restoreToServer.ts";
import { writeBackup } from "./writeBackup.ts";

const logger = pino({ level: "silent" });
const config = {
  models: { Note: { read: true, create: true } },
  database: { migrations: "migrations", embeddedDir: "data/db" },
};

/** Has what a copy could get wrong: a cycle of keys, a sequence, a trigger, and awkward values. */
const MIGRATION = String.raw`
  CREATE TYPE "Mood" AS ENUM ('glad', 'so so');
  CREATE TABLE "Note" (id serial PRIMARY KEY, "odd""Id" int);
  CREATE TABLE "odd ""one""" (
    id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, note int REFERENCES "Note",
    text text, bytes bytea, at timestamptz(6), big bigint, exact numeric, float float8, json json,
    moods "Mood"[], flag boolean, twice int GENERATED ALWAYS AS (id * 2) STORED
  );
  ALTER TABLE "Note" ADD FOREIGN KEY ("odd""Id") REFERENCES "odd ""one""";
  CREATE TABLE audit (note int);
  CREATE FUNCTION audit() RETURNS trigger LANGUAGE plpgsql
    AS 'BEGIN INSERT INTO audit VALUES (NEW.id); RETURN NEW; END';
  CREATE TRIGGER audit AFTER INSERT ON "Note" FOR EACH ROW EXECUTE FUNCTION audit();
  INSERT INTO "Note" DEFAULT VALUES;`;
const FILL = [
  'INSERT INTO "Note" ("odd""Id") SELECT NULL FROM generate_series(2, 3000)',
  String.raw`INSERT INTO "odd ""one""" (note, text, bytes, at, big, exact, float, json, moods, flag)
    VALUES (1, E'a\t"b"\\N\n''🌱', '\x00ff', '2026-03-01 12:00:00.000001Z', 9007199254740993,
      0.10000000000000000000001, 0.30000000000000004, '{"b": 1,  "a": null}', '{"so so",NULL}', true),
      (NULL, '', '', NULL, NULL, NULL, 'NaN', 'null', '{}', NULL)`,
  'UPDATE "Note" SET "odd""Id" = 1 WHERE id = 1',
];
const ODD_ROWS = `SELECT string_agg(
  row(id, note, text, bytes, at AT TIME ZONE 'UTC', big, exact, float, json, moods, flag, twice)::text,
  ';' ORDER BY id) AS rows FROM "odd ""one"""`;

const folder = temporaryFolder();
const root = folder.path;
const path = (name: string) => join(root, name);
const write = (name: string, text: string) => {
  mkdirSync(join(path(name), ".."), { recursive: true });
  writeFileSync(path(name), text);
};
const sql = (text: string) => Object.assign([text], { raw: [text] });
const backup = path("notes.tgz");
let embedded, oddRows;
afterAll(folder.remove);

beforeAll(async () => {
  write(
    "schema.prisma",
    'datasource db {\n provider = "postgresql"\n}\nmodel Note {\n id Int @id @default(autoincrement())\n}',
  );
  write("trellis.config.ts", `export default ${JSON.stringify(config)};`);
  write("migrations/1_init/migration.sql", MIGRATION);
  // What a process leaves that is killed while it makes the folder.
  write("data/db/unfinished", "");
  write("data/db/PG_VERSION", "1");
  embedded = embeddedOf(await loadBlueprint(config, root), root, logger);

  const { db, close } = await createGateway(config, { root, logger });
  for (const statement of FILL) await db.$unguarded.$executeRaw(sql(statement));
  oddRows = await db.$unguarded.$queryRaw(sql(ODD_ROWS));
  // The backup is taken from a running gateway, amid writes that are never committed.
  let isWriting = true;
  const writing = (async () => {
    while (isWriting) {
      const work = async (tx) => {
        await tx.$unguarded.$executeRaw`DELETE FROM audit`;
        await setTimeout(20);
        throw new Error("Undone");
      };
      await expect(db.$transaction(work)).rejects.toThrow("Undone");
    }
  })();
  await writeBackup(embedded, backup, {}).finally(() => (isWriting = false));
  await writing;
  await expect(restoreFolder(embedded, backup, { force: true })).rejects.toThrow("is in use");
  await close();
  expect(readdirSync(path("data"))).toEqual(["db"]);
});

test("a backup replaces no file unless it is told to, and needs a database", async () => {
  await expect(writeBackup(embedded, backup, {})).rejects.toThrow("add --force to replace it");
  await expect(writeBackup({ ...embedded, folder: path("absent") }, path("b"), {})).rejects.toThrow(
    "There is no embedded database in",
  );
});

test("a restore needs --force over a database, keeps that one, and migrates the new", async () => {
  write("stopped.tgz", "an older backup");
  expect((await runTrellis(root, "backup", "stopped.tgz", "--force").exited).code).toBe(0);
  expect(statSync(path("stopped.tgz")).mode & 0o777).toBe(0o600);

  await expect(restoreFolder(embedded, backup, {})).rejects.toThrow("Add --force to replace it.");
  write("data/db/mark", "of the old one");
  write("migrations/2_more/migration.sql", 'INSERT INTO "Note" DEFAULT VALUES;');
  onTestFinished(() => rmSync(path("migrations/2_more"), { recursive: true }));
  const kept = await restoreFolder(embedded, path("stopped.tgz"), { force: true });
  expect([existsSync(join(kept, "mark")), existsSync(path("data/db/mark"))]).toEqual([true, false]);

  const { db, close } = await createGateway(config, { root, logger });
  onTestFinished(close);
  expect(await db.note.count()).toBe(3001);
  expect(await db.$unguarded.$queryRaw(sql(ODD_ROWS))).toEqual(oddRows);
});

test("a file that is damaged, no backup, or another project's changes nothing", async () => {
  const before = readdirSync(path("data"));
  const whole = readFileSync(backup);
  for (const content of [whole.subarray(0, -100), "text", gzipSync("text")]) {
    writeFileSync(path("bad.tgz"), content);
    await expect(restoreFolder(embedded, path("bad.tgz"), { force: true })).rejects.toThrow(
      "bad.tgz is damaged, or is not a backup",
    );
  }
  write("others/0_other/migration.sql", "SELECT 1;");
  const other = { ...embedded, settings: { ...embedded.settings, migrations: path("others") } };
  await expect(restoreFolder(other, backup, { force: true })).rejects.toThrow(
    "has the migration 1_init, which this project lacks.",
  );
  expect(readdirSync(path("data"))).toEqual(before);
});

/** Its user is no superuser, as on a hosted server. */
async function createOwnedDatabase(serverUrl: string) {
  const database = await createDatabase(serverUrl);
  const url = new URL(database.url);
  const name = (url.username = url.password = url.pathname.slice(1));
  await runSql(
    serverUrl,
    `CREATE ROLE ${name} LOGIN PASSWORD '${name}'; ALTER DATABASE ${name} OWNER TO ${name}`,
  );
  onTestFinished(() => database.drop().then(() => runSql(serverUrl, `DROP ROLE ${name}`)));
  return url.href;
}

describeWith("PostgreSQL", "moving to a server", (serverUrl) => {
  test("copies every value, key and sequence, and replaces no data unless it is told to", async () => {
    const url = await createOwnedDatabase(serverUrl);
    expect(await runTrellis(root, "restore", "notes.tgz", "--database-url", url).exited).toEqual({
      code: 0,
      stdout: "",
      stderr: "Copied 6002 rows. Set DATABASE_URL to serve them.\n",
    });
    expect(await runSql(url, ODD_ROWS)).toEqual(oddRows);
    await expect(runSql(url, 'DELETE FROM "Note"')).rejects.toThrow("foreign key");

    const { db, close } = await createGateway(config, { root, logger, databaseUrl: url });
    expect(await db.note.create({ data: {} })).toEqual({ id: 3001 });
    await close();
    const audited = () => runSql(url, "SELECT count(*)::int FROM audit");
    expect(await audited()).toEqual([{ count: 3001 }]);

    await expect(restoreToServer(embedded, backup, url, {})).rejects.toThrow("Add --force");
    await runSql(url, "ALTER TABLE audit ADD CONSTRAINT late CHECK (note < 2000) NOT VALID");
    await expect(restoreToServer(embedded, backup, url, { force: true })).rejects.toThrow("late");
    expect(await runSql(url, 'SELECT count(*)::int FROM "Note"')).toEqual(await audited());
    expect(await audited()).toEqual([{ count: 3001 }]);
  });

  describeWith("PgBouncer", "through a transaction pooler", (program) => {
    test("needs the migrations applied, and leaves the shared session as it was", async () => {
      const direct = await createDatabase(serverUrl);
      onTestFinished(direct.drop);
      const pooled = await startPgBouncer(program, direct.url);
      const session = `SELECT pg_backend_pid(), count(*)::int FROM pg_settings WHERE source = 'session'`;
      const before = await runSql(pooled, session);
      await expect(restoreToServer(embedded, backup, pooled, {})).rejects.toThrow("direct URL");
      await (await createGateway(config, { root, logger, databaseUrl: direct.url })).close();
      expect(await restoreToServer(embedded, backup, pooled, { force: true })).toBe(6002);
      expect(await runSql(pooled, ODD_ROWS)).toEqual(oddRows);
      expect(await runSql(pooled, session)).toEqual(before);
    });
  });
});
