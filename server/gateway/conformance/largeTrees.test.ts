import { beforeAll, expect, test } from "vitest";
import { describeEachDatabase } from "../testing/databases.ts";
import { useGateway } from "../testing/startGateway.ts";
import { rowsRead } from "./testing/rowsRead.ts";

const MODELS = `
model Owner {
  id      Int      @id
  folders Folder[]
}
model Folder {
  id       Int      @id
  parentId Int?
  ownerId  Int?
  isShown  Int
  owner    Owner?   @relation(fields: [ownerId], references: [id])
  parent   Folder?  @relation("tree", fields: [parentId], references: [id])
  children Folder[] @relation("tree")
  @@index([parentId])
  @@index([ownerId])
}`;

const models = {
  Owner: { read: true },
  Folder: { tree: "parent", read: () => ({ isShown: 1 }) },
};

/** Folders 1 to 16,383 are a binary tree, in which n holds 2n and 2n + 1. */
const SIZE = 2 ** 14 - 1;
/** From 20,000 on is one path, which is longer than MySQL and MariaDB follow by default. */
const [TOP, LENGTH] = [20_000, 1200];
const range = (from, count) => Array.from({ length: count }, (_, index) => from + index);

const BELOW_3000 = [...range(6000, 2), ...range(12_000, 4)];
const ABOVE_3000 = [1500, 750, 375, 187, 93, 46, 23, 11, 5, 2, 1];

describeEachDatabase("a large tree", (database) => {
  const gateway = useGateway(database, MODELS, { models });

  beforeAll(async () => {
    const rows = [
      ...range(1, SIZE).map((id) => [id, id >> 1 || null, id === 3000 ? 1 : null]),
      ...range(TOP, LENGTH).map((id) => [id, id === TOP ? null : id - 1, null]),
    ];
    await gateway.sql(`INSERT INTO "Owner" VALUES ${range(1, 50).map((id) => `(${id})`)}`);
    await gateway.sql(
      `INSERT INTO "Folder" VALUES ${rows.map((row) => `(${row.map(String)}, 1)`)}`,
    );
    await gateway.sql(database.provider === "mysql" ? `ANALYZE TABLE "Folder"` : "ANALYZE");
  });

  async function expectFewRowsRead() {
    if (database.serverUrl)
      expect(await rowsRead(database, gateway, gateway.statements.at(-1))).toBeLessThan(1000);
    if (database.provider !== "sqlite") return;
    // SQLite counts no rows, but says which tables it scans. Those of the walk have longer names.
    const { sql } = gateway.statements.at(-1);
    const text = `EXPLAIN QUERY PLAN ${sql.replaceAll("?", "1")}`;
    const plan = await gateway.db.$unguarded.$queryRaw(Object.assign([text], { raw: [text] }));
    const steps = plan.map(({ detail }) => detail);
    const derived = steps.filter((step) => /^(CO-ROUTINE|MATERIALIZE) t\d+$/.test(step));
    expect(steps.filter((step) => /^SCAN t\d+( |$)/.test(step))).toHaveLength(derived.length);
    expect(steps.filter((step) => /^SEARCH t\d+ USING AUTOMATIC/.test(step))).toEqual([]);
  }

  const BOTH = "descendants { totalCount nodes { id parent { id } } } ancestors { nodes { id } }";
  test.each([
    [`folder(id: 3000) { ${BOTH} }`, (data) => data.folder],
    [
      `folders(first: 1, where: { id: { gte: 3000 } }) { nodes { ${BOTH} } }`,
      (data) => data.folders.nodes[0],
    ],
    [`owner(id: 1) { folders { nodes { ${BOTH} } } }`, (data) => data.owner.folders.nodes[0]],
    [`folder(id: 6000) { parent { ${BOTH} } }`, (data) => data.folder.parent],
  ])("%s reads only the rows that it walks", async (field, pick) => {
    expect(pick(await gateway.data(`{ ${field} }`))).toEqual({
      descendants: {
        totalCount: 6,
        nodes: BELOW_3000.map((id) => ({ id, parent: { id: id >> 1 } })),
      },
      ancestors: { nodes: ABOVE_3000.map((id) => ({ id })) },
    });
    await expectFewRowsRead();
  });

  test("so does ctx.db", async () => {
    const { folder, owner } = gateway.db;
    const below = folder.descendantsOf({ id: 3000 });
    expect((await folder.findMany({ where: below })).map(({ id }) => id)).toEqual(BELOW_3000);
    await expectFewRowsRead();
    const above = folder.ancestorsOf({ id: 3000 });
    expect(await folder.count({ where: { AND: [above, folder.ancestorsOf({ id: 47 })] } })).toBe(5);
    await expectFewRowsRead();
    const folders = { some: folder.descendantsOf({ id: 1500 }) };
    expect(await owner.findUnique({ where: { id: 1, folders } })).toEqual({ id: 1 });
    await expectFewRowsRead();
  });

  test("is followed to its end, however deep or wide", async () => {
    const last = TOP + LENGTH - 1;
    const data = await gateway.data(`{
      top: folder(id: ${TOP}) { all: descendants(last: 1) { totalCount nodes { id } } }
      end: folder(id: ${last}) { all: ancestors(last: 1) { totalCount nodes { id } } }
      root: folder(id: 1) { all: descendants(last: 1) { totalCount nodes { id } } }
    }`);
    expect(data).toEqual({
      top: { all: { totalCount: LENGTH - 1, nodes: [{ id: last }] } },
      end: { all: { totalCount: LENGTH - 1, nodes: [{ id: TOP }] } },
      root: { all: { totalCount: SIZE - 1, nodes: [{ id: SIZE }] } },
    });
  });

  test("is written whole, though the write cuts the paths that found its rows", async () => {
    const { folder } = gateway.db.$unguarded;
    const where = folder.descendantsOf({ id: TOP }, { while: { isShown: 1 } });
    expect(await folder.updateMany({ where, data: { isShown: 0 } })).toEqual({ count: LENGTH - 1 });
    expect(await folder.deleteMany({ where: folder.descendantsOf({ id: TOP }) })).toEqual({
      count: LENGTH - 1,
    });
    expect(await folder.count({ where: { id: { gte: TOP } } })).toBe(1);
  });
});
