import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pino } from "pino";
import { expect, onTestFinished, test } from "vitest";
import { createDatabase, describeWith, runSql } from "../../testing/services.ts";
import { ROOT } from "../../testing/startPlatform.ts";
import { signToken } from "./accounts/signToken.ts";
import { useEmbeddedPlatform } from "./testing/describePlatform.ts";
import { openPlatform } from "./testing/openPlatform.ts";

/** One line for each column, index, constraint and enum. */
async function structureOf({ db }) {
  const rows = await db.$queryRaw`
    SELECT concat_ws(' ', table_name, column_name, udt_name, character_maximum_length,
        numeric_precision, numeric_scale, datetime_precision, is_nullable, column_default) AS line
      FROM information_schema.columns WHERE table_schema = 'public'
    UNION ALL SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
    UNION ALL SELECT concat_ws(' ', conrelid::regclass, conname, pg_get_constraintdef(oid))
      FROM pg_constraint WHERE connamespace = 'public'::regnamespace
    UNION ALL SELECT concat_ws(' ', enumtypid::regtype, array_agg(enumlabel ORDER BY enumsortorder))
      FROM pg_enum GROUP BY enumtypid`;
  return rows
    .map(({ line }) => line)
    .filter((line) => !line.includes("_prisma_migrations"))
    .sort();
}

const embedded = useEmbeddedPlatform();

test("the migrations build what Prisma's engine builds from the schema", async () => {
  const migrated = await structureOf(embedded);
  expect(migrated).toContain("User userId bytea NO");
  // With no migrations, an embedded database gets its tables from the schema.
  const log = [];
  const logger = pino({ level: "warn" }, { write: (line) => log.push(line) });
  const derived = await openPlatform(":memory:", { database: {} }, logger);
  onTestFinished(derived.close);
  // Prisma's schema cannot hold the indexes for searches. The gateway's warnings have their SQL.
  for (const line of log) {
    const [index] = /CREATE INDEX .*/.exec(JSON.parse(line).msg) ?? [];
    if (index) await derived.db.$executeRawUnsafe(index);
  }
  expect(migrated).toEqual(await structureOf(derived));
});

describeWith("PostgreSQL", "rows stored under the first migration", (serverUrl) => {
  const migration = (name) =>
    readFileSync(join(ROOT, "prisma/migrations", name, "migration.sql"), "utf8");
  const id = (digit) => `00000000-0000-4000-8000-00000000000${digit}`;
  const key = (digit) => `uuid_send('${id(digit)}')`;

  test("are carried over, in their order, and can be worked on", async () => {
    const { url, drop } = await createDatabase(serverUrl);
    onTestFinished(drop);
    const [first, ...later] = readdirSync(join(ROOT, "prisma/migrations")).filter((name) =>
      /^\d/.test(name),
    );
    await runSql(url, migration(first));
    await runSql(
      url,
      `
      INSERT INTO "User" ("userId", "lastNames") VALUES (${key(1)}, 'Early');
      INSERT INTO "LoginSession" VALUES ('kept', ${key(1)}, '2999-01-01');
      INSERT INTO "Content" VALUES
        (${key(2)}, ${key(1)}, 'folder', 'folder', 'public', NULL, '2026-01-01', now()),
        (${key(3)}, ${key(1)}, 'c', 'singleDoc', 'public', ${key(2)}, '2026-01-03', now()),
        (${key(4)}, ${key(1)}, 'a', 'singleDoc', 'public', ${key(2)}, '2026-01-02', now())`,
    );
    for (const name of later) await runSql(url, migration(name));

    const platform = await openPlatform(url, { database: {} });
    onTestFinished(platform.close);
    const user = platform.bearing(await signToken(await platform.db.loginSession.findFirst()));
    const between = await user.creates({ name: "b", type: "singleDoc" });
    await user.does("moveContent", { contentId: between, parentId: id(2), beforeId: id(3) });
    await user.does("saveDocument", {
      contentId: id(3),
      baseRevision: 0,
      body: "Text",
      questions: [],
    });
    const { children } = await user.reads(
      id(2),
      "children(orderBy: [{ position: asc }]) { nodes { name body } }",
    );
    expect(children.nodes).toEqual([
      { name: "a", body: "" },
      { name: "b", body: "" },
      { name: "c", body: "Text" },
    ]);
  });
});
