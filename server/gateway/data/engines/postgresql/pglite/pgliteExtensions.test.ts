import { PGlite } from "@electric-sql/pglite";
import { fuzzystrmatch } from "@electric-sql/pglite/contrib/fuzzystrmatch";
import { pino } from "pino";
import { expect, onTestFinished, test } from "vitest";
import { createDatabase, describeWith, runSql } from "../../../../../../testing/services.ts";
import { createFolder } from "../../../../cli/testing/createFolder.ts";
import { createGateway, loadBlueprint } from "../../../../startup/createGateway.ts";
import { embeddedOf } from "../../../../tools/backup/Embedded.ts";
import { restoreFolder } from "../../../../tools/backup/restoreFolder.ts";
import { restoreToServer } from "../../../../tools/backup/restoreToServer.ts";
import { writeBackup } from "../../../../tools/backup/writeBackup.ts";

const logger = pino({ level: "silent" });
const config = {
  models: { Note: { read: true } },
  database: { migrations: "migrations", embeddedDir: "db" },
};

/** A project whose schema names no extension. */
async function setUp(script: string) {
  const { root, path } = createFolder({
    "schema.prisma": 'datasource db {\n provider = "postgresql"\n}\nmodel Note {\n id Int @id\n}',
    "migrations/1/migration.sql": `CREATE TABLE "Note" (id int PRIMARY KEY); ${script}`,
  });
  return {
    backup: path("backup.tgz"),
    embedded: embeddedOf(await loadBlueprint(config, root), root, logger),
    async startAndRun(text: string) {
      const gateway = await createGateway(config, { root, logger });
      const sql = Object.assign([text], { raw: [text] });
      return gateway.db.$unguarded.$queryRaw(sql).finally(() => gateway.close());
    },
  };
}

test("extensions outlast a restart, a backup and a restore", async () => {
  const { backup, embedded, startAndRun } = await setUp(
    `CREATE EXTENSION IF NOT EXISTS "pgcrypto"; create extension UNACCENT; CREATE EXTENSION "uuid-ossp";
    CREATE EXTENSION pg_stat_statements; CREATE EXTENSION earthdistance CASCADE`,
  );
  await startAndRun("SELECT 1");
  // As after migrations were squashed: the data has an extension that no file names.
  const engine = await PGlite.create(embedded.folder, { extensions: { fuzzystrmatch } });
  await engine.exec("CREATE EXTENSION fuzzystrmatch").finally(() => engine.close());

  const use = `SELECT length(digest('a', 'sha256')) AS bytes, unaccent('é') AS plain,
    levenshtein('cat', 'cut') AS edits`;
  const expected = [{ bytes: 32, plain: "e", edits: 1 }];
  expect(await startAndRun(use)).toEqual(expected);
  await writeBackup(embedded, backup, {});
  await restoreFolder(embedded, backup, { force: true });
  expect(await startAndRun(use)).toEqual(expected);
}, 120_000);

describeWith("PostgreSQL", "a restore to a server", (serverUrl) => {
  test("copies an extension's values, into public whatever the search path", async () => {
    const { backup, embedded, startAndRun } = await setUp(
      'CREATE EXTENSION hstore; ALTER TABLE "Note" ADD tags hstore',
    );
    await startAndRun(`INSERT INTO "Note" VALUES (1, 'a=>b') RETURNING id`);
    await writeBackup(embedded, backup, {});
    const { url, drop } = await createDatabase(serverUrl);
    onTestFinished(drop);
    await runSql(url, 'CREATE SCHEMA other; CREATE TABLE other."Note" AS SELECT 7 AS id');
    await restoreToServer(embedded, backup, `${url}?options=-c search_path=other`, { force: true });
    expect(await runSql(url, `SELECT tags->'a' AS a, o.id FROM "Note", other."Note" o`)).toEqual([
      { a: "b", id: 7 },
    ]);
  }, 120_000);
});
