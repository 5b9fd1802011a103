import SchemaBuilder from "@pothos/core";
import PrismaPlugin from "@pothos/plugin-prisma";
import Relay from "@pothos/plugin-relay";
import ScopeAuth from "@pothos/plugin-scope-auth";
import { graphql, printType } from "graphql";
import { GraphQLDateTime } from "graphql-scalars";
import { beforeAll, describe, expect, test } from "vitest";
import { GatewayError } from "../../errors/GatewayError.ts";
import { SetupError } from "../../errors/SetupError.ts";
import { describeEachDatabase, sqlite } from "../../testing/databases.ts";
import { blueprintOf, datamodelOf, OPEN, useGateway } from "../../testing/startGateway.ts";
import { subscribe } from "../../testing/subscribe.ts";
import { usePrisma } from "../../testing/usePrisma.ts";

const MODELS = `
  enum Tone {
    dry
    warm
  }
  model User {
    id    Int    @id
    name  String
    email String
    posts Post[]
  }
  model Post {
    id       Int      @id
    isPublic Boolean
    at       DateTime
    tone     Tone
    authorId Int
    author   User     @relation(fields: [authorId], references: [id])
    notes    Note[]
  }
  model Note {
    id     Int      @id
    at     DateTime
    tone   Tone
    postId Int
    post   Post     @relation(fields: [postId], references: [id])
  }`;

const models = {
  User: { read: true, fieldRules: { email: { read: (viewer) => viewer && { id: viewer.id } } } },
  Post: {
    read: (viewer) => ({ OR: [{ isPublic: true }, { authorId: viewer?.id ?? 0 }] }),
    update: (viewer) => viewer && { authorId: viewer.id },
  },
  Note: OPEN,
};

/** What Pothos's generator writes. */
const dmmf = {
  datamodel: {
    models: Object.fromEntries(
      Array.from(datamodelOf("sqlite", MODELS).models, ([name, { fields }]) => [
        name,
        {
          primaryKey: null,
          uniqueIndexes: [],
          fields: Array.from(fields.values(), (field) => ({
            name: field.name,
            kind: field.kind === "relation" ? "object" : "scalar",
            type: field.kind === "relation" ? field.target.name : field.prismaType,
            isList: field.isList,
            isRequired: field.isRequired,
            isId: field.name === "id",
          })),
        },
      ]),
    ),
  },
};

/** A project's builder, with types for users and posts, as it was before the gateway. */
function projectBuilder(prisma = {}) {
  const builder = new SchemaBuilder({
    plugins: [ScopeAuth, PrismaPlugin, Relay],
    prisma: { client: prisma, dmmf },
    scopeAuth: {
      authScopes: ({ viewer }) => ({ signedIn: !!viewer }),
      unauthorizedError: () => new GatewayError("FORBIDDEN", "Sign in first."),
    },
  });
  builder.addScalarType("DateTime", GraphQLDateTime);
  const tone = builder.enumType("Tone", { values: ["warm", "dry"] });
  builder.prismaNode("User", {
    id: { field: "id" },
    fields: (t) => ({
      email: t.exposeString("email"),
      name: t.exposeString("name", { authScopes: { signedIn: true } }),
      posts: t.relation("posts", { query: { orderBy: { id: "asc" } } }),
      postCount: t.relationCount("posts"),
      postPages: t.relatedConnection("posts", { cursor: "id", totalCount: true }),
    }),
  });
  builder.prismaNode("Post", {
    id: { field: "id" },
    nullable: true,
    fields: (t) => ({
      n: t.exposeInt("id"),
      at: t.expose("at", { type: "DateTime" }),
      tone: t.expose("tone", { type: tone }),
      author: t.relation("author"),
    }),
  });
  builder.queryType({
    fields: (t) => ({
      posts: t.prismaConnection({
        type: "Post",
        cursor: "id",
        resolve: (query, _root, _args, { db }) => db.post.findMany(query),
      }),
      notMovedYet: t.prismaField({
        type: "User",
        resolve: (query) => prisma.user.findUnique({ ...query, where: { id: 1 } }),
      }),
    }),
  });
  builder.mutationType({
    fields: (t) => ({
      redate: t.prismaField({
        type: "Post",
        args: { n: t.arg.int(), at: t.arg({ type: "DateTime" }) },
        resolve: (query, _root, { n, at }, { db }) =>
          db.post.update({ ...query, where: { id: n }, data: { at } }),
      }),
    }),
  });
  return builder;
}

const [ann, bo] = [{ id: 1 }, { id: 2 }];
const AT = "2026-01-02T03:04:05.000Z";
const numbered = (...ids: number[]) => ids.map((n) => ({ n }));

describeEachDatabase("a project's own builder", (database) => {
  const raw = {};
  const builder = projectBuilder(raw);
  const schemaBefore = builder.toSchema();
  const gateway = useGateway(database, MODELS, { models, builder });
  const prisma = usePrisma(gateway);
  beforeAll(async () => {
    Object.assign(raw, { user: prisma.delegate("User"), post: prisma.delegate("Post") });
    const post = (id, isPublic) => ({ id, isPublic, at: AT, tone: "dry", authorId: 1 });
    await prisma.load({
      User: [{ id: 1, name: "Ann", email: "ann@example.com" }],
      Post: [post(1, true), post(2, false), post(3, true)],
      Note: [{ id: 1, at: AT, tone: "warm", postId: 1 }],
    });
  });

  test("pages through the rows that the viewer may read", async () => {
    const page = async (viewer, after?) => {
      const query = `query ($after: String) {
        posts(first: 1, after: $after) { edges { node { n author { email } } } pageInfo { endCursor } }
      }`;
      return (await gateway.data(query, { after }, viewer)).posts;
    };
    const { endCursor } = (await page(bo)).pageInfo;
    expect((await page(bo, endCursor)).edges).toEqual([
      { node: { n: 3, author: { email: null } } },
    ]);
    expect((await page(ann, endCursor)).edges).toEqual([
      { node: { n: 2, author: { email: "ann@example.com" } } },
    ]);
  });

  test("guards what hangs on a row from the project's own client", async () => {
    const query = `{ notMovedYet {
      email postCount posts { n } postPages { totalCount edges { node { n } } }
    } }`;
    expect((await gateway.data(query, {}, bo)).notMovedYet).toEqual({
      email: null,
      postCount: 2,
      posts: numbered(1, 3),
      postPages: { totalCount: 2, edges: numbered(1, 3).map((node) => ({ node })) },
    });
  });

  const NODE = `{ node(id: "${btoa("Post:2")}") { ... on Post { n } } }`;

  test("pages through a relation", async () => {
    const query = `query ($after: String) { notMovedYet {
      postPages(first: 1, after: $after) { edges { cursor node { n } } }
    } }`;
    const page = async (after?) =>
      (await gateway.data(query, { after }, bo)).notMovedYet.postPages.edges;
    expect(await page((await page())[0].cursor)).toMatchObject([{ node: { n: 3 } }]);
  });

  test("loads a Relay node through the guard", async () => {
    expect(await gateway.data(NODE, {}, ann)).toEqual({ node: { n: 2 } });
    expect(await gateway.data(NODE, {}, bo)).toEqual({ node: null });
  });

  test("keeps its plug-ins, and writes under the rules", async () => {
    expect(await gateway.error("{ notMovedYet { name } }")).toMatchObject({ code: "FORBIDDEN" });
    const redate = "mutation ($at: DateTime) { redate(n: 3, at: $at) { at } }";
    const at = "2030-01-01T00:00:00.000Z";
    expect(await gateway.error(redate, { at }, bo)).toMatchObject({ code: "FORBIDDEN" });
    expect(await gateway.data(redate, { at }, ann)).toEqual({ redate: { at } });
  });

  test("is served beside the other models, with which it shares a scalar and an enum", async () => {
    const query = `query ($at: DateTime) {
      notes(where: { at: { equals: $at } }) { nodes { at tone } pageInfo { hasNextPage } }
      posts(first: 1) { edges { node { at tone } } pageInfo { hasNextPage } }
    }`;
    expect(await gateway.data(query, { at: AT })).toEqual({
      notes: { nodes: [{ at: AT, tone: "warm" }], pageInfo: { hasNextPage: false } },
      posts: { edges: [{ node: { at: AT, tone: "dry" } }], pageInfo: { hasNextPage: true } },
    });
  });

  test("still serves the project's old server, with its own client", async () => {
    for (const schema of [schemaBefore, builder.toSchema()]) {
      const result = await graphql({ schema, source: NODE, contextValue: {} });
      expect(result).toEqual({ data: { node: { n: 2 } } });
      expect(schema.getType("Note")).toBeUndefined();
    }
  });
});

describe("a model with a type of each kind", () => {
  const builder = projectBuilder();
  builder.subscriptionType({
    fields: (t) => ({
      visible: t.int({
        subscribe: async function* () {
          yield await Promise.resolve("now");
        },
        resolve: (_event, _args, { db }) => db.post.count(),
      }),
    }),
  });
  const gateway = useGateway(sqlite, MODELS, {
    builder,
    models: { ...models, Post: { ...models.Post, name: "Story", subscriptions: true } },
    cache: { ttlSeconds: { Post: 60, Story: 0 } },
  });

  test("has a lifetime in the cache for each", async () => {
    await gateway.data("{ stories { totalCount } }");
    await gateway.data("{ stories { totalCount } }");
    expect(gateway.statements).toHaveLength(1);
  });

  test("has the subscriptions of both", async () => {
    const own = await subscribe(gateway, "subscription { visible }");
    expect(await own.value()).toBe(0);
    const derived = await subscribe(gateway, "subscription { liveStories { totalCount } }");
    expect(await derived.value()).toEqual({ totalCount: 0 });
  });
});

describe("the merged schema", () => {
  const build = (change = (_builder) => {}, config = {}) => {
    const builder = projectBuilder();
    change(builder);
    return blueprintOf("sqlite", MODELS, { models, builder, ...config }).schema;
  };
  const fieldsOf = (type) => Object.keys(type.getFields()).sort();

  test("keeps the builder's types as they are, and derives no way into their models", () => {
    const [schema, before] = [build(), projectBuilder().toSchema({ sortSchema: false })];
    for (const name of ["User", "Post", "PageInfo", "Node"])
      expect(printType(schema.getType(name))).toBe(printType(before.getType(name)));
    expect(fieldsOf(schema.getQueryType()).join()).toBe("node,nodes,notMovedYet,note,notes,posts");
    expect(fieldsOf(schema.getType("Note")).join()).toBe("at,id,postId,tone");
    const names = Object.keys(schema.getTypeMap());
    expect(names.filter((name) => /^(Post|User)(Where|Create|Update|Order)/.test(name))).toEqual(
      [],
    );
    expect(names).toContain("DerivedPageInfo");
  });

  test("derives such a model too if the config names it", () => {
    const schema = build(undefined, { models: { ...models, Post: { ...OPEN, name: "Story" } } });
    expect(fieldsOf(schema.getQueryType())).toEqual(expect.arrayContaining(["posts", "stories"]));
    expect(String(schema.getType("Note").getFields().post.type)).toBe("Story!");
  });

  test("can be built twice from one builder, and with nothing derived", () => {
    const config = { models: { User: models.User, Post: models.Post }, builder: projectBuilder() };
    for (let round = 0; round < 2; round++) {
      const { schema } = blueprintOf("sqlite", MODELS, config);
      expect(fieldsOf(schema.getMutationType())).toEqual(["redate"]);
    }
  });

  const text = (t) => t.string({ resolve: () => "" });
  test.each([
    [
      (builder) => builder.queryField("notes", text),
      {},
      "config.builder: Query.notes is also a field of the gateway's. Rename it, or change the model's name or mutations in the config.",
    ],
    [
      (builder) => builder.objectRef("NoteEdge").implement({ fields: (t) => ({ a: text(t) }) }),
      {},
      "config.builder: the gateway has another type called NoteEdge. Rename yours, or give the one that it derives from a name in config.models.",
    ],
    [
      (builder) => builder.addScalarType("Date", GraphQLDateTime),
      { extend: [(builder) => builder.queryField("today", (t) => t.field({ type: "Date" }))] },
      "config.builder: Date differs from the gateway's scalar of that name, which a derived field or an extension uses. Rename yours, or leave such columns out of their models' fields.",
    ],
    [
      (builder) => builder.enumType("Mood", { values: ["dry"] }),
      { enums: { Tone: { name: "Mood" } } },
      "config.builder: the gateway has another type called Mood. Rename yours, or give the one that it derives from a name in config.enums.",
    ],
    [
      undefined,
      { models: { Post: OPEN } },
      "config.builder: the type User serves the model User, which has no rules. Give it some, such as  models: { User: { read: true } }",
    ],
    [
      undefined,
      { models: { ...models, Post: { read: true, subscriptions: true } } },
      'config.models.Post.subscriptions: they need a derived type beside the builder\'s Post. Name one, such as  Post: { name: "PostRow" }',
    ],
    [
      (builder) => builder.queryField("feed", (t) => t.derivedConnection({ type: "Note" })),
      {},
      "derivedEnum and derivedConnection need the gateway's builder. Use them in config.extend.",
    ],
    [
      undefined,
      { builder: projectBuilder().toSchema() },
      "config.builder: expected a Pothos builder, and not the schema that it builds",
    ],
  ])("explains a clash or a slip: %#", (change, config, message) => {
    expect(() => build(change, config)).toThrow(new SetupError(message));
  });
});
