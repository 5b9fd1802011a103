import { describe, expect, test } from "vitest";
import { describeEachDatabase, nativeTypes, sqlite } from "../testing/databases.ts";
import { blueprintOf, OPEN, useGateway } from "../testing/startGateway.ts";
import { useSeed } from "./testing/useSeed.ts";
import { useTables } from "./testing/useTables.ts";

const FOLDER = `
model Folder {
  id       Int      @id
  parentId Int?
  sourceId Int?
  state    String
  parent   Folder?  @relation("tree", fields: [parentId], references: [id], onDelete: Cascade)
  children Folder[] @relation("tree")
  source   Folder?  @relation("copy", fields: [sourceId], references: [id], onDelete: SetNull)
  copies   Folder[] @relation("copy")
  files    File[]
}
model File {
  id       Int    @id
  folderId Int
  folder   Folder @relation(fields: [folderId], references: [id], onDelete: Cascade)
}`;

const schema = (database) => {
  const { swappedUuid, binary } = nativeTypes(database);
  const index = database.provider === "mysql" ? "@@fulltext([state])" : "";
  return `${FOLDER.replace("}", `${index}\n}`)}
model Unit {
  tenant     Int
  code       String
  parentCode String?
  parent     Unit?   @relation("tree", fields: [tenant, parentCode], references: [tenant, code])
  children   Unit[]  @relation("tree")
  @@id([tenant, code])
}
model Doc {
  id       Bytes  @id ${swappedUuid}
  name     String
  parentId Bytes? ${binary}
  parent   Doc?   @relation("tree", fields: [parentId], references: [id])
  children Doc[]  @relation("tree")
}
model Topic {
  id         Int     @id
  slug       String? @unique
  parentSlug String?
  parent     Topic?  @relation("tree", fields: [parentSlug], references: [slug])
  children   Topic[] @relation("tree")
  labels     Label[]
}
model Label {
  id     Int     @id
  topics Topic[]
}
model Draft {
  id     Int    @id
  name   String
  lastId Int?   @unique
  last   Draft? @relation("list", fields: [lastId], references: [id])
  next   Draft? @relation("list")
}
model Word {
  id       String  @id
  parentId String?
  parent   Word?   @relation("tree", fields: [parentId], references: [id])
  children Word[]  @relation("tree")
}`;
};

const tree = { read: true, tree: "parent" };
const models = {
  Folder: {
    ...OPEN,
    tree: "parent",
    search: ["state"],
    read: (viewer) => viewer?.rule ?? { state: { not: "hidden" } },
    update: () => ({ state: { not: "locked" } }),
  },
  File: OPEN,
  Unit: tree,
  Doc: tree,
  Topic: tree,
  Label: OPEN,
  Draft: { read: true, tree: "last", fields: { except: ["id", "lastId"] } },
  Word: tree,
};

const extend = [
  (builder) =>
    builder.queryFields((t) => ({
      below: t.derivedConnection({
        type: "Folder",
        where: (_, { db }) => db.folder.descendantsOf({ id: 1 }),
      }),
      chosen: t.prismaField({
        type: ["Folder"],
        resolve: (_query, _root, _args, { db }) =>
          db.$unguarded.folder.findMany({ where: { id: { in: [4, 9] } } }),
      }),
    })),
];

const ids = (rows) => rows.map(({ id }) => id);

describeEachDatabase("a tree", (database) => {
  const gateway = useGateway(database, schema(database), { models, extend });
  const nodes = async (query, field = "id") =>
    Object.values((await gateway.data(`{ row: ${query} }`)).row).map((list) =>
      list.nodes.map((row) => row[field]),
    );
  const both = (field = "id") =>
    `{ ancestors { nodes { ${field} } } descendants { nodes { ${field} } } }`;

  describe("of folders", () => {
    // 1 ─ 9 ─ 2 ─ 3
    //   ├ 4 (hidden) ─ 5
    //   └ 6 (binned) ─ 7 (locked)
    const { stored } = useSeed(gateway, {
      Folder: `VALUES (1, NULL, NULL, 'ok'), (9, 1, NULL, 'ok'), (2, 9, NULL, 'ok'), (3, 2, 9, 'ok'),
        (4, 1, NULL, 'hidden'), (5, 4, 3, 'ok'), (6, 1, NULL, 'binned'), (7, 6, NULL, 'locked')`,
      File: "VALUES (1, 3), (2, 5), (3, 7), (4, 1)",
    });
    const find = async (where, db = gateway.db) => ids(await db.folder.findMany({ where }));

    test("is walked under the guard of the call that reads it", async () => {
      const { db } = gateway;
      expect(await find(db.$unguarded.folder.descendantsOf({ id: 1 }))).toEqual([6, 9, 2, 7, 3]);
      expect(await find(db.folder.descendantsOf({ id: 1 }), db.$unguarded)).toEqual([
        4, 6, 9, 2, 5, 7, 3,
      ]);
    });

    test("is filtered by where, and cut by while", async () => {
      const { folder } = gateway.db;
      const kept = { state: { not: "binned" } };
      expect(await find({ ...folder.descendantsOf({ id: 1 }), ...kept })).toEqual([9, 2, 7, 3]);
      expect(await find(folder.descendantsOf({ id: 1 }, { while: kept }))).toEqual([9, 2, 3]);
      expect(await find({ ...folder.descendantsOf({ id: 1 }), OR: [] })).toEqual([]);
      const none =
        "folder(id: 1) { descendants(where: { OR: [] }) { nodes { id } pageInfo { endCursor } } }";
      expect(await nodes(none)).toEqual([[]]);
    });

    test("is walked along another relation, and from the rows of another walk", async () => {
      const { folder } = gateway.db;
      const along = "source";
      expect(await find(folder.ancestorsOf({ id: 5 }, { along }))).toEqual([3, 9]);
      expect(await find(folder.descendantsOf(folder.ancestorsOf({ id: 2 }), { along }))).toEqual([
        3, 5,
      ]);
      const within = folder.ancestorsOf({ id: 3 });
      expect(await find(folder.descendantsOf({ id: 1 }, { while: within }))).toEqual([9, 2]);
    });

    test("is a condition of relations, groups and hand-written connections", async () => {
      const { folder, file } = gateway.db;
      const where = folder.descendantsOf({ id: 1 });
      expect(ids(await file.findMany({ where: { folder: where } }))).toEqual([1, 3]);
      const include = { copies: { where } };
      expect(ids((await folder.findUnique({ where: { id: 9 }, include })).copies)).toEqual([3]);
      expect(
        await folder.groupBy({ by: ["state"], where, _count: true, orderBy: { state: "asc" } }),
      ).toEqual([
        { state: "binned", _count: 1 },
        { state: "locked", _count: 1 },
        { state: "ok", _count: 3 },
      ]);
      const { below } = await gateway.data(
        "{ below(first: 3) { nodes { id descendants { totalCount } } } }",
      );
      expect(below.nodes.map((row) => [row.id, row.descendants.totalCount])).toEqual([
        [6, 1],
        [9, 2],
        [2, 1],
      ]);
    });

    test("is searched", async () => {
      const search = `descendants(search: "lock") { nodes { id } }`;
      const { folders } = await gateway.data(`{ folders(first: 5) { nodes { ${search} } } }`);
      expect(folders.nodes.map((row) => ids(row.descendants.nodes))).toEqual([
        [7],
        [],
        [],
        [],
        [7],
      ]);
      const { folder } = gateway.db;
      expect(await find({ ...folder.descendantsOf({ id: 9 }), ...folder.matching("ok") })).toEqual([
        3, 2,
      ]);
      expect(await find(folder.ancestorsOf(folder.matching("lock")))).toEqual([6, 1]);
      const best = await gateway.data(`{ folders(search: "ok", first: 1) { nodes ${both()} } }`);
      expect(ids(best.folders.nodes[0].descendants.nodes)).toEqual([2, 3]);
    });

    test("hangs on a row that a resolver chose, and on the result of a mutation", async () => {
      const below = "descendants { nodes { id } }";
      const { chosen } = await gateway.data(`{ chosen { ${below} } }`);
      expect(chosen.map((row) => ids(row.descendants.nodes))).toEqual([[5], [2, 3]]);
      const data = await gateway.data(`mutation {
        updateFolder(id: 2, data: { parentId: 6 }) { ancestors { nodes { id } } }
        deleteFolder(id: 6) { ${below} }
      }`);
      expect(ids(data.updateFolder.ancestors.nodes)).toEqual([6, 1]);
      expect(ids(data.deleteFolder.descendants.nodes)).toEqual([2, 7, 3]);
    });

    test("is written as it stood before the write, under the write's rule", async () => {
      const { folder } = gateway.db;
      const data = { state: "binned" };
      const above = folder.ancestorsOf({ id: 7 }, { includeSelf: true, while: { id: 6 } });
      expect(await folder.updateMany({ where: above, data })).toEqual({ count: 1 });
      const where = folder.descendantsOf({ id: 1 }, { while: { state: "ok" }, includeSelf: true });
      expect(await folder.updateMany({ where, data })).toEqual({ count: 4 });
      expect((await stored("Folder", "id, state")).join()).toBe(
        "1 binned,2 binned,3 binned,4 hidden,5 ok,6 binned,7 locked,9 binned",
      );
      expect(await folder.deleteMany({ where: folder.descendantsOf({ id: 9 }) })).toEqual({
        count: 2,
      });
      expect((await stored("Folder", "id")).join()).toBe("1,4,5,6,7,9");
    });

    test("refuses the cursor of another list", async () => {
      const cursorOf = "ancestors { pageInfo { endCursor } }";
      const { endCursor } = (await gateway.data(`{ folder(id: 2) { ${cursorOf} } }`)).folder
        .ancestors.pageInfo;
      const error = await gateway.error(
        `{ folder(id: 2) { descendants(after: "${endCursor}") { totalCount } } }`,
      );
      expect(error.message).toContain("This cursor comes from another list");
    });

    if (database.name !== "SQLite") return;
    test.each([
      [({ folder }) => folder.descendantsOf({ id: undefined }), "undefined is not a condition"],
      [({ folder }) => folder.descendantsOf(undefined), "$descendantsOf.where"],
      [({ folder }) => folder.descendantsOf({}, { while: { id: undefined } }), "undefined is not"],
      [
        ({ folder }) => folder.ancestorsOf({}, { until: {} }),
        "Expected along, while or includeSelf.",
      ],
      [({ folder }) => folder.ancestorsOf({}, { along: "copies" }), "Folder.copies is a list."],
      [({ topic }) => topic.ancestorsOf({}), "This is a condition on Topic, and not on Folder."],
      [({ file }) => ({ files: { some: file.ancestorsOf({}) } }), "give File a tree in the config"],
    ])("refuses %s", async (where, message) => {
      await expect(gateway.db.folder.deleteMany({ where: where(gateway.db) })).rejects.toThrow(
        message,
      );
    });

    test("blames a walk of a model with no tree on the server", async () => {
      const { file } = gateway.db;
      await expect(file.findMany({ where: file.ancestorsOf({}) })).rejects.toThrow(TypeError);
    });

    test("is refused in a rule", async () => {
      const rule = { OR: [{ parent: gateway.db.folder.descendantsOf({ id: 1 }) }] };
      await expect(gateway.dbFor({ rule }).folder.findMany()).rejects.toThrow(
        /^config.models.Folder.read returned a bad condition.*A rule cannot walk a tree.$/,
      );
    });
  });

  test("with a compound key stays in its tenant", async () => {
    await gateway.sql(`INSERT INTO "Unit" VALUES (1, 'a', NULL), (1, 'c', 'a'), (1, 'b', 'c'),
      (2, 'b', NULL), (2, 'c', 'b'), (2, 'a', 'c'), (2, 'd', 'a')`);
    await gateway.sql(`UPDATE "Unit" SET "parentCode" = 'c' WHERE "tenant" = 2 AND "code" = 'b'`);
    const { units } = await gateway.data(
      `{ units { nodes ${both("code children { totalCount }")} } }`,
    );
    const codes = ({ nodes }) => nodes.map(({ code }) => code).join("");
    expect(units.nodes.map((row) => `${codes(row.ancestors)}/${codes(row.descendants)}`)).toEqual([
      "/cb",
      "ca/",
      "a/b",
      "cb/d",
      "c/cad",
      "b/abd",
      "acb/",
    ]);
    const { unit } = gateway.db;
    expect(await unit.count({ where: { NOT: unit.descendantsOf({ tenant: 1, code: "a" }) } })).toBe(
      5,
    );
  });

  test("has binary UUIDs", async () => {
    const id = (n) => nativeTypes(database).bytes(`00ff${"0".repeat(26)}0${n}`);
    await gateway.sql(`INSERT INTO "Doc" VALUES (${id(3)}, 'a', NULL), (${id(0)}, 'b', ${id(3)}),
      (${id(2)}, 'c', ${id(0)}), (${id(1)}, 'd', ${id(2)})`);
    const { docs } = await gateway.data(`{ docs(first: 1) { nodes { id } } }`);
    expect(
      await nodes(`doc(id: "${docs.nodes[0].id}") ${both("name parent { name }")}`, "name"),
    ).toEqual([["a"], ["c", "d"]]);
  });

  test("refers to a unique key that may be null", async () => {
    await gateway.sql(
      `INSERT INTO "Topic" VALUES (4, 'a', NULL), (3, 'b', 'a'), (2, NULL, 'b'), (1, NULL, 'a')`,
    );
    expect(await nodes(`topic(id: 4) ${both()}`)).toEqual([[], [1, 3, 2]]);
    expect(await nodes(`topic(id: 2) ${both()}`)).toEqual([[3, 4], []]);
  });

  test("hangs on the rows of a many-to-many relation, which two parents share", async () => {
    await gateway.sql(`INSERT INTO "Topic" VALUES (5, 'x', NULL), (6, 'y', 'x'), (7, 'z', 'y')`);
    await gateway.sql(`INSERT INTO "Label" VALUES (1), (2)`);
    await gateway.sql(`INSERT INTO "_LabelToTopic" VALUES (1, 5), (2, 5), (2, 6)`);
    const { labels } = await gateway.data(`{ labels { nodes { topics { nodes ${both()} } } } }`);
    const below = ({ topics }) => topics.nodes.map((row) => ids(row.descendants.nodes));
    expect(labels.nodes.map(below)).toEqual([[[6, 7]], [[6, 7], [7]]]);
  });

  test("is a chain of rows whose key is not served", async () => {
    await gateway.sql(`INSERT INTO "Draft" VALUES (3, 'c', NULL), (1, 'z', 3), (2, 'a', 1)`);
    const page = (after) => `{ drafts(where: { name: { equals: "c" } }) { nodes {
      descendants(first: 1, after: ${JSON.stringify(after)}) { edges { cursor node { name } } }
    } } }`;
    const edge = async (after) =>
      (await gateway.data(page(after))).drafts.nodes[0].descendants.edges[0];
    const first = await edge(null);
    expect([first.node, (await edge(first.cursor)).node]).toEqual([{ name: "z" }, { name: "a" }]);
  });

  if (database.provider === "postgresql") return;
  const [loose, exact] =
    database.provider === "mysql"
      ? ["utf8mb4_unicode_ci", "utf8mb4_bin"].map((name) => `VARCHAR(9) COLLATE ${name}`)
      : ["TEXT COLLATE NOCASE", "TEXT"];
  const words = (key, rows) => [
    `DROP TABLE "Word"`,
    `CREATE TABLE "Word" ("id" ${key} NOT NULL PRIMARY KEY, "parentId" ${loose})`,
    `INSERT INTO "Word" VALUES ${rows}`,
  ];

  describe("whose keys ignore case", () => {
    useTables(database, gateway, words(loose, "('a', 'C'), ('b', 'A'), ('c', 'B'), ('d', 'C')"));
    test("knows a cycle by any spelling", async () => {
      expect(await nodes(`word(id: "a") ${both()}`)).toEqual([
        ["c", "b"],
        ["b", "c", "d"],
      ]);
      expect(await nodes(`word(id: "d") ${both()}`)).toEqual([["c", "b", "a"], []]);
    });
  });

  describe("whose foreign key alone ignores case", () => {
    useTables(database, gateway, words(exact, "('r', NULL), ('a', 'r'), ('A', 'a')"));
    test("does not take a row for its own child", async () => {
      expect(await nodes(`word(id: "r") ${both()}`)).toEqual([[], ["a", "A"]]);
    });
  });
});

describe("a cached walk", () => {
  const gateway = useGateway(sqlite, FOLDER, {
    cache: { defaultTtlSeconds: 60 },
    models: {
      Folder: { ...tree, read: () => ({ files: { none: {} } }), readByKey: true },
      File: OPEN,
    },
  });
  useSeed(gateway, { Folder: "VALUES (1, NULL, NULL, ''), (2, 1, NULL, ''), (3, 2, NULL, '')" });

  test("is outdated by a model that only the rule of its steps reads", async () => {
    const count = async () =>
      (await gateway.data("{ folder(id: 1) { descendants { totalCount } } }")).folder.descendants
        .totalCount;
    expect([await count(), await count(), gateway.statements.length]).toEqual([2, 2, 0]);
    await gateway.db.$unguarded.file.create({ data: { id: 1, folderId: 2 } });
    expect(await count()).toBe(0);
  });
});

describe("the config's tree", () => {
  const build = (settings, text = FOLDER) =>
    blueprintOf("sqlite", text, { models: { Folder: { read: true, ...settings } } });
  const added = (settings) =>
    Object.keys(build(settings).schema.getType("Folder").getFields()).filter((name) =>
      ["ancestors", "descendants"].includes(name),
    );

  test("adds a connection for each relation that is served", () => {
    expect(added({})).toEqual([]);
    expect(added({ tree: "parent" })).toEqual(["ancestors", "descendants"]);
    expect(added({ tree: "parent", fields: { except: ["children"] } })).toEqual(["ancestors"]);
    expect(added({ tree: "parent", fieldRules: { parentId: { read: false } } })).toEqual([]);
  });

  test.each([
    ["parentId", "Folder has no relation parentId."],
    ["files", "Folder.files does not lead to another Folder."],
    ["children", "Folder.children is a list. Name the relation to a row's one parent."],
  ])("cannot be %s", (name, fault) => {
    expect(() => build({ tree: name })).toThrow(`config.models.Folder.tree: ${fault}`);
  });

  test("gives way to a hand-written field, and keeps its other connection", () => {
    const { schema } = blueprintOf("sqlite", FOLDER, {
      models: { Folder: { read: true, tree: "parent" } },
      extend: [
        (builder) =>
          builder.prismaObjectField("Folder", "ancestors", (t) =>
            t.stringList({ resolve: () => [] }),
          ),
      ],
    });
    const { ancestors, descendants } = schema.getType("Folder").getFields();
    expect([ancestors.type, descendants.type].map(String)).toEqual([
      "[String!]!",
      "FolderConnection!",
    ]);
  });

  test("cannot take the name of a Prisma field", () => {
    expect(() => build({ tree: "parent" }, FOLDER.replace("state ", "ancestors "))).toThrow(
      "config.models.Folder.tree: It adds the field ancestors, which Folder has already. Rename that one.",
    );
  });
});
