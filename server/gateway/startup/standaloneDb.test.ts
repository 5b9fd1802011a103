import { randomBytes } from "node:crypto";
import { beforeEach, expect, test } from "vitest";
import { describeEachDatabase, sqlite } from "../testing/databases.ts";
import { useGateway } from "../testing/startGateway.ts";
import { subscribe } from "../testing/subscribe.ts";

const MODELS = `
  model Post {
    id       Int @id
    authorId Int
    opensAt  Int @default(0)
  }`;
const [ann, bo] = [{ id: 1 }, { id: 2 }];
let now = 0;
const own = (viewer) => viewer && { authorId: viewer.id, opensAt: { lte: now } };
const CONFIG = {
  models: {
    Post: {
      read: own,
      create: (viewer) => viewer !== null,
      update: own,
      subscriptions: true,
      scopes: { read: "read", write: "write" },
    },
  },
  cache: { defaultTtlSeconds: 60 },
  credentials: {
    scopes: { read: "Read", write: "Write" },
    jwt: {
      secret: randomBytes(48).toString("base64"),
      issuer: "t",
      audience: "t",
      viewer: () => null,
    },
  },
};
const ids = async (db) => (await db.post.findMany({ orderBy: { id: "asc" } })).map(({ id }) => id);
const data = { id: 9, authorId: 1 };

describeEachDatabase("dbFor", (database) => {
  const gateway = useGateway(database, MODELS, CONFIG);
  beforeEach(async () => {
    now = 0;
    await gateway.sql(`DELETE FROM "Post"`);
    await gateway.sql(`INSERT INTO "Post" VALUES (1, 1, 0), (2, 1, 5), (3, 2, 0)`);
  });

  test("holds each viewer to their own rules, side by side", async () => {
    const dbs = [ann, bo, null, undefined].map((viewer) => gateway.dbFor(viewer));
    expect(await Promise.all(dbs.map(ids))).toEqual([[1], [3], [], []]);
    await expect(dbs[3].post.create({ data })).rejects.toMatchObject({ code: "UNAUTHORIZED" });
    await expect(
      dbs[1].post.update({ where: { id: 1 }, data: { authorId: 2 } }),
    ).rejects.toMatchObject({ extensions: { code: "NOT_FOUND" } });
  });

  test("keeps neither rows nor what a rule returned", async () => {
    const db = gateway.dbFor(ann);
    expect(await db.post.findUnique({ where: { id: 1 } })).toMatchObject({ id: 1 });
    await gateway.sql(`DELETE FROM "Post" WHERE "id" = 1`);
    now = 5;
    expect(await db.post.findUnique({ where: { id: 1 } })).toBeNull();
    expect(await ids(db)).toEqual([2]);
  });

  test("reads in one statement the lookups that are made together", async () => {
    const db = gateway.dbFor(ann);
    gateway.statements.length = 0;
    const rows = await Promise.all([1, 2, 3].map((id) => db.post.findUnique({ where: { id } })));
    expect(rows.map((row) => row?.id)).toEqual([1, undefined, undefined]);
    expect(gateway.statements).toHaveLength(1);
  });

  test("rolls a transaction back", async () => {
    const db = gateway.dbFor(ann);
    const work = db.$transaction(async (tx) => {
      await tx.post.create({ data });
      expect(await ids(tx)).toEqual([1, 9]);
      throw new Error("Undo");
    });
    await expect(work).rejects.toThrow("Undo");
    expect(await ids(db)).toEqual([1]);
  });

  test("tells the cache and subscriptions of its writes", async () => {
    const count = async () => (await gateway.data("{ posts { totalCount } }", {}, ann)).posts;
    await count();
    expect([await count(), gateway.statements]).toEqual([{ totalCount: 1 }, []]);
    const changes = await subscribe(gateway, "subscription { postChanged { id } }", ann);
    await gateway.dbFor(ann).post.create({ data });
    expect(await count()).toEqual({ totalCount: 2 });
    expect(await changes.value()).toEqual({ id: 9 });
  });

  test("narrows the viewer to the scopes that it was given", async () => {
    const scopes = new Set(["read"]);
    const db = gateway.dbFor(ann, { scopes });
    scopes.add("write");
    expect(await ids(db)).toEqual([1]);
    await expect(db.post.create({ data })).rejects.toMatchObject({
      extensions: { code: "FORBIDDEN", missingScopes: ["write"] },
    });
    expect(await ids(gateway.dbFor(ann, { scopes: [] }))).toEqual([]);
  });

  test("takes no viewer and no scopes from its context", async () => {
    const context = { viewer: bo, scopes: null, request: {} };
    expect(await ids(gateway.dbFor(ann, { context }))).toEqual([1]);
    expect(await ids(gateway.dbFor(ann, { context, scopes: [] }))).toEqual([]);
  });
});

const seen = [];
const onWrite = (_changes, { viewer, job }) => void seen.push({ viewer, job });
const gateway = useGateway(sqlite, MODELS, {
  ...CONFIG,
  models: { Post: { ...CONFIG.models.Post, hooks: { onWrite } } },
});

test("dbFor gives write hooks its viewer and its context", async () => {
  await gateway.dbFor(ann, { context: { job: "import" } }).post.create({ data });
  expect(seen).toEqual([{ viewer: ann, job: "import" }]);
});

test.each([
  [Promise.resolve(null), {}, "the viewer is a promise. Await it first."],
  [ann, { scope: ["read"] }, 'there is no option "scope".'],
  [ann, { scopes: "read" }, "scopes must be an array or a Set."],
  [ann, { scopes: ["raed"] }, 'config.credentials.scopes has no scope "raed".'],
  [ann, { context: Promise.resolve({}) }, "the context is a promise. Await it first."],
  [ann, { context: () => ({}) }, "the context must be an object."],
])("dbFor refuses a slip: %#", (viewer, options, message) => {
  expect(() => gateway.dbFor(viewer, options)).toThrow(new TypeError(`gateway.dbFor: ${message}`));
});
