import { parse } from "graphql";
import { pino } from "pino";
import { beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { Replica } from "../../data/store/Replica.ts";
import { assembleGateway } from "../../startup/assembleGateway.ts";
import { connect, IN_MEMORY } from "../../startup/createGateway.ts";
import { parseConfig } from "../../startup/parseConfig.ts";
import { sqlite } from "../../testing/databases.ts";
import { blueprintOf, OPEN, useGateway } from "../../testing/startGateway.ts";
import { TtlRules } from "./TtlRules.ts";

const MODELS = `
  model Doc {
    id      Int     @id
    name    String  @default("")
    ownerId Int     @default(0)
    shares  Share[]
    tags    Tag[]
  }
  model Share {
    id     Int @id
    docId  Int
    doc    Doc @relation(fields: [docId], references: [id], onDelete: Cascade)
    userId Int
  }
  model Tag {
    id   Int    @id
    name String @default("")
    docs Doc[]
  }`;

const [ann, bob] = [{ id: 1 }, { id: 2 }];
const custom = vi.fn();
const extend = [
  (builder) => {
    builder.queryFields((t) => ({
      custom: t.field({ type: "JSON", args: { input: t.arg({ type: "JSON" }) }, resolve: custom }),
      unnamed: t.prismaField({ type: "Tag", resolve: () => ({ id: 1 }) }),
    }));
    builder.prismaObjectField("Tag", "shout", (t) => t.string({ resolve: ({ name }) => name }));
  },
];
const gateway = useGateway(sqlite, MODELS, {
  models: {
    Doc: {
      ...OPEN,
      read: (viewer) =>
        viewer && { OR: [{ ownerId: viewer.id }, { shares: { some: { userId: viewer.id } } }] },
    },
    Tag: OPEN,
  },
  cache: { defaultTtlSeconds: 600, ttlSeconds: { "Query.custom": 600 }, maxBytes: 100_000 },
  extend,
});
const db = () => gateway.db.$unguarded;

/** The one field's value, and whether it came from the cache. */
async function ask(query, viewer = null, variables = {}) {
  const response = await fetch(`${gateway.origin}/graphql`, {
    method: "POST",
    headers: { "content-type": "application/json", "x-viewer": JSON.stringify(viewer) },
    body: JSON.stringify({ query, variables }),
  });
  const { data, errors } = await response.json();
  const status = response.headers.get("cache-status")?.replace(/^Trellis; (fwd=)?/, "");
  return [status, errors?.[0].extensions.code ?? Object.values(data)[0]];
}

/** Shows that `before` is cached, and that the write puts `after` in its place. */
async function expectChange(query, viewer, before, write, after) {
  expect(await ask(query, viewer)).toEqual(["miss", before]);
  expect(await ask(query, viewer)).toEqual(["hit", before]);
  await write();
  expect(await ask(query, viewer)).toEqual(["miss", after]);
}

beforeEach(async () => {
  await db().doc.deleteMany();
  await db().tag.deleteMany();
  await db().doc.create({ data: { id: 1, name: "Ann's", ownerId: ann.id } });
});

const NAMES = "{ docs { nodes { name } } }";
const names = (...list) => ({ nodes: list.map((name) => ({ name })) });
let count = 0;
/** A query for `custom` that no test has cached. */
const newCustom = () => `{ a${count++}: custom }`;

test("a hit takes no statement, and outlives a write to a model that it did not read", async () => {
  await ask(NAMES, ann);
  await db().tag.create({ data: { id: 1 } });
  gateway.statements.length = 0;
  expect(await ask(NAMES, ann)).toEqual(["hit", names("Ann's")]);
  expect(gateway.statements).toEqual([]);
});

test("no viewer gets another's answer, however their requests interleave", async () => {
  await db().doc.create({ data: { id: 2, name: "Bob's", ownerId: bob.id } });
  const viewers = [ann, bob, null, bob, ann, null];
  const own = [["Ann's"], ["Bob's"], [], ["Bob's"], ["Ann's"], []].map((list) => names(...list));
  const askAll = () => Promise.all(viewers.map((viewer) => ask(NAMES, viewer)));
  expect((await askAll()).map(([, value]) => value)).toEqual(own);
  expect(await askAll()).toEqual(own.map((value) => ["hit", value]));
});

test("variables are part of the key, and one that is left out is not null", async () => {
  custom.mockImplementation((_, args) => Object.entries(args));
  const query = "query ($input: JSON) { custom(input: $input) }";
  for (const status of ["miss", "hit"]) {
    for (const variables of [{}, { input: null }, { input: 1 }, { input: "1" }])
      expect(await ask(query, null, variables)).toEqual([status, Object.entries(variables)]);
  }
});

describe("an answer is outdated by", () => {
  test("a derived update", async () => {
    const rename = `mutation { updateDoc(id: 1, data: { name: "New" }) { id } }`;
    await expectChange(NAMES, ann, names("Ann's"), () => ask(rename, ann), names("New"));
  });

  test("a row that joins an empty count", async () => {
    const create = () => db().tag.create({ data: { id: 1 } });
    const query = "{ tags { totalCount } }";
    await expectChange(query, null, { totalCount: 0 }, create, { totalCount: 1 });
  });

  test("a write to a model that only a rule mentions", async () => {
    await db().share.create({ data: { id: 1, docId: 1, userId: bob.id } });
    await expectChange(NAMES, bob, names("Ann's"), () => db().share.deleteMany(), names());
  });

  test("a write to a model that only a filter mentions", async () => {
    await db().tag.create({ data: { id: 1, docs: { connect: { id: 1 } } } });
    const query = `{ docs(where: { tags: { none: { name: { equals: "x" } } } }) { nodes { name } } }`;
    const rename = () => db().tag.updateMany({ data: { name: "x" } });
    await expectChange(query, ann, names("Ann's"), rename, names());
  });

  test("a write to what a resolver read, unguarded and in a transaction", async () => {
    custom.mockImplementation((_, __, ctx) =>
      ctx.db.$transaction((tx) => tx.$unguarded.tag.count()),
    );
    await expectChange(newCustom(), null, 0, () => db().tag.create({ data: { id: 1 } }), 1);
  });

  test("any write, if a resolver read with plain SQL", async () => {
    custom.mockImplementation((_, __, ctx) => ctx.db.$unguarded.$queryRaw`SELECT name FROM Tag`);
    const create = () => db().tag.create({ data: { id: 1, name: "x" } });
    await expectChange(newCustom(), null, [], create, [{ name: "x" }]);
  });

  test("a write while it was being read", async () => {
    custom.mockImplementation((_, __, ctx) => ctx.db.tag.count());
    custom.mockImplementationOnce(async (_, __, ctx) => {
      const stale = await ctx.db.tag.count();
      await db().tag.create({ data: { id: 1 } });
      return stale;
    });
    const query = newCustom();
    expect(await ask(query)).toEqual(["miss", 0]);
    expect(await ask(query)).toEqual(["miss", 1]);
  });

  test("the end of its lifetime", async () => {
    const now = performance.now.bind(performance);
    const clock = vi.spyOn(performance, "now");
    const wait = () => clock.mockImplementation(() => now() + 600_001);
    await expectChange(NAMES, ann, names("Ann's"), wait, names("Ann's")).finally(() =>
      clock.mockRestore(),
    );
  });
});

test.each([
  ["fails", () => Promise.reject(new Error("No"))],
  ["sets a header", (ctx) => ctx.responseHeaders.append("set-cookie", "a=b")],
  ["changes the viewer", (ctx) => ctx.setViewer(bob)],
  ["writes", (ctx) => ctx.db.$unguarded.tag.create({ data: { id: count++ } })],
  ["answers with over a tenth of the cache", () => "x".repeat(10_000)],
])("a query that %s is not cached", async (_, resolve) => {
  custom.mockImplementation(async (_root, _args, ctx) => (await resolve(ctx)) ?? 1);
  const query = newCustom();
  expect([(await ask(query))[0], (await ask(query))[0]]).toEqual(["miss", "miss"]);
});

test("a mutation is not cached", async () => {
  const create = "mutation { createTag(data: { id: 1 }) { id } }";
  expect(await ask(create)).toEqual([undefined, { id: 1 }]);
  expect(await ask(create)).toEqual([undefined, "CONFLICT"]);
});

test("the answers that were used longest ago make room", async () => {
  custom.mockReturnValue("x".repeat(4000));
  const queries = Array.from({ length: 15 }, newCustom);
  for (const query of queries) await ask(query);
  expect([(await ask(queries[14]))[0], (await ask(queries[0]))[0]]).toEqual(["hit", "miss"]);
});

test("a replica that lags does not fill it", async () => {
  const { blueprint, database } = gateway;
  const resources = { root: ".", logger: pino({ enabled: false }) };
  const openEmpty = () => connect(blueprint, { ...resources, databaseUrl: IN_MEMORY });
  const replica = new Replica(openEmpty, blueprint.config.limits, resources.logger);
  await replica.connect();
  const instance = assembleGateway(blueprint, { ...resources, database, replica });
  onTestFinished(() => instance.close().then(() => replica.close()));

  await db().tag.create({ data: { id: 1 } });
  const read = async (field) => {
    const url = `http://localhost/graphql?query={tag(id:1){${field}}}`;
    return (await (await instance.fetch(new Request(url))).json()).data.tag;
  };
  expect(await read("shout")).toBeNull(); // Not cached, so the replica answers.
  expect(await read("id")).toEqual({ id: 1 });
});

describe("lifetimes", () => {
  const { schema } = blueprintOf("sqlite", MODELS, { extend });
  const lifetimes = (cache) => new TtlRules(schema, parseConfig({ models: {}, cache }).cache);
  const ttlSeconds = { Doc: 60, Tag: 30, "Doc.name": 5, "Query.custom": 20, "Query.tags": 10 };

  test.each([
    ["{ doc(id: 1) { id } }", 60],
    ["{ doc(id: 1) { __typename } }", 60],
    ["{ docs { totalCount } }", 60],
    ["{ doc(id: 1) { ...F } } fragment F on Doc { name }", 5],
    ["{ doc(id: 1) { tags { totalCount } } }", 30],
    ["{ tags { totalCount } }", 10],
    ["{ custom doc(id: 1) { id } }", 20],
    ["{ doc(id: 1) { shares { totalCount } } }", 0],
    ["{ unnamed { id } }", 0],
    ["{ tag(id: 1) { shout } }", 0],
    ["{ __typename }", 0],
  ])("%s lives for %i seconds", (query, seconds) => {
    expect(lifetimes({ ttlSeconds }).ofDocument(parse(query))).toBe(seconds);
  });

  test.each([
    ["Docs", 'config.cache.ttlSeconds["Docs"]: the API has no object type Docs.'],
    ["Doc.title", 'config.cache.ttlSeconds["Doc.title"]: Doc has no such field.'],
  ])("a lifetime for %s stops the start", (name, message) => {
    expect(() => lifetimes({ ttlSeconds: { [name]: 1 } })).toThrow(message);
  });
});
