import { getOperationAST, parse } from "graphql";
import { beforeAll, describe, expect, test } from "vitest";
import { sqlite } from "../../../testing/databases.ts";
import { blueprintOf, OPEN, startGateway, useGateway } from "../../../testing/startGateway.ts";
import { securityOf } from "../securityOf.ts";
import { JWT, sendWith, sign } from "../testing/sendWith.ts";

const MODELS = `
  model User {
    id       String   @id
    name     String
    email    String
    phone    String
    salary   Int
    posts    Post[]
    edited   Post[]   @relation("editor")
    invoices Invoice[]
  }
  model Post {
    id       Int     @id
    title    String
    isPinned Boolean @default(false)
    authorId String
    author   User    @relation(fields: [authorId], references: [id])
    editorId String?
    editor   User?   @relation("editor", fields: [editorId], references: [id])
  }
  model Invoice {
    id     Int    @id
    userId String
    user   User   @relation(fields: [userId], references: [id])
  }
  model Tag {
    id Int @id
  }`;

const self = (viewer) => viewer && { id: viewer.id };
const mine = (viewer) => viewer && { authorId: viewer.id };
const SCOPES = ["posts:read", "posts:write", "profile", "payroll", "admin"];
const scopes = Object.fromEntries(SCOPES.map((name) => [name, `May ${name}`]));

function extension(builder) {
  builder.mutationFields((t) => ({
    wipe: t.int({
      resolve: async (_root, _args, { db }) => (await db.$unguarded.tag.deleteMany()).count,
    }),
    retitle: t.int({
      scopes: [],
      async resolve(_root, _args, context) {
        context.setViewer({ id: "bob" });
        return (await context.db.post.updateMany({ data: { title: "Bob's" } })).count;
      },
    }),
  }));
  const Named = builder.interfaceRef("Named").implement({
    fields: (t) => ({ name: t.exposeString("name") }),
    resolveType: () => "Ledger",
  });
  builder.objectRef("Ledger").implement({
    interfaces: [Named],
    fields: (t) => ({ name: t.exposeString("name", { scopes: "payroll" }) }),
  });
  builder.queryFields((t) => ({
    report: t.int({ resolve: () => 1 }),
    named: t.field({ type: Named, scopes: [], resolve: () => ({ name: "Q1" }) }),
    pinned: t.derivedConnection({ type: "Post", where: () => ({ isPinned: true }) }),
    throughDb: t.field({
      type: "JSON",
      scopes: [],
      resolve: (_root, _args, { db }) =>
        db.user.findUnique({
          where: { id: "ann" },
          select: { email: true, phone: true, posts: { select: { id: true } }, invoices: true },
        }),
    }),
  }));
  builder.prismaObjectField("User", "initial", (t) =>
    t.string({ scopes: "profile", resolve: ({ name }) => name[0] }),
  );
}

const CONFIG = {
  credentials: { scopes, jwt: JWT },
  extend: [extension],
  models: {
    User: {
      read: true,
      update: self,
      fieldRules: { email: { read: self }, phone: { read: self } },
      scopes: {
        write: "profile",
        fields: { email: "profile", salary: { all: ["profile", "payroll"] } },
      },
    },
    Post: {
      ...{ read: mine, create: mine, update: mine, delete: mine },
      scopes: {
        read: { any: ["posts:read", "posts:write"] },
        write: "posts:write",
        delete: "admin",
        fields: { isPinned: { write: "admin" }, editorId: { read: "admin" } },
      },
    },
    Invoice: { read: (viewer) => viewer && { userId: viewer.id } },
    Tag: OPEN,
  },
};

const gateway = useGateway(sqlite, MODELS, CONFIG);
/** With no `scope`, it is the user's own session. */
const as = async (scope, query) => sendWith(gateway, await sign({ scope }), query);

beforeAll(async () => {
  const { user, post, invoice, tag } = gateway.db.$unguarded;
  for (const [id, salary] of Object.entries({ ann: 20, bob: 10 }))
    await user.create({ data: { id, name: id, email: `${id}@x.test`, phone: "555", salary } });
  await post.create({ data: { id: 1, title: "Ann's", authorId: "ann", editorId: "ann" } });
  await post.create({ data: { id: 2, title: "Draft", authorId: "bob" } });
  await invoice.create({ data: { id: 1, userId: "ann" } });
  await tag.create({ data: { id: 1 } });
});

describe("an operation that selects what a credential lacks", () => {
  const READ_POST = 'the scope "posts:read" or "posts:write" to read Post';

  test("is refused whole, before any statement", async () => {
    gateway.statements.length = 0;
    expect(await as("payroll", "{ tags { totalCount } users { nodes { salary } } }")).toEqual({
      status: 403,
      challenge: 'Bearer error="insufficient_scope", scope="profile payroll"',
      error: {
        code: "FORBIDDEN",
        message: 'This credential needs the scope "profile" to read User.salary.',
        missingScopes: ["profile"],
      },
    });
    expect(gateway.statements).toEqual([]);
  });

  test.each([
    ["{ post(id: 1) { id } }", "posts:read", READ_POST],
    ["{ posts { totalCount } }", "posts:write", READ_POST],
    ["{ pinned { totalCount } }", "posts:read", READ_POST],
    ["{ users { nodes { posts { aggregate { count } } } } }", "posts:read", READ_POST],
    ["{ users { nodes { ...F } } } fragment F on User { x: email }", "profile", "read User.email"],
    ["{ users { nodes { ... { initial } } } }", "profile", "use User.initial"],
    ["{ users { nodes { salary } } }", "payroll profile", 'scopes "profile" and "payroll" to'],
    ["{ named { name } }", "payroll", '"payroll" to use Ledger.name'],
    [
      "mutation { deletePosts(where: { id: { equals: 9 } }) { count } }",
      "admin posts:read",
      "to delete Post",
    ],
    [
      'mutation { updateUser(id: "ann", data: { name: "ann" }) { id } }',
      "profile",
      "to update User",
    ],
  ])("%s needs %s", async (query, enough, message) => {
    const { status, error } = await as("", query);
    expect([status, error.message]).toEqual([403, expect.stringContaining(message)]);
    const session = await as(undefined, query);
    expect(session.error).toBeUndefined();
    expect(await as(enough, query)).toEqual(session);
  });
});

describe("where no scope is stated", () => {
  test.each([
    ["mutation { wipe }", "use Mutation.wipe"],
    ["{ report }", "use Query.report"],
    ["{ invoices { totalCount } }", "read Invoice"],
    ["{ users { nodes { phone } } }", "read User.phone"],
    ["mutation { createTag(data: { id: 2 }) { id } }", "create Tag"],
  ])("%s is closed to every scope", async (query, action) => {
    const { error } = await as(SCOPES.join(" "), query);
    expect(error.message).toBe(`No credential with scopes may ${action}.`);
    expect(await gateway.db.tag.findMany()).toEqual([{ id: 1 }]);
  });

  test("what everyone may read is open, and so is introspection", async () => {
    const query = '{ user(id: "bob") { name } __typename __schema { queryType { name } } }';
    expect((await as("", query)).data.user).toEqual({ name: "bob" });
  });
});

describe("the policies hold the scopes", () => {
  const ids = async (scope, args) =>
    (await as(scope, `{ users(${args}) { nodes { id } } }`)).data.users.nodes.map(({ id }) => id);

  test.each([
    ['where: { email: { startsWith: "ann" } }', "profile", ["ann"], []],
    ['where: { posts: { some: { title: { equals: "Ann\'s" } } } }', "posts:read", ["ann"], []],
    ["where: { posts: { none: {} } }", "posts:read", ["bob"], ["ann", "bob"]],
    ["orderBy: [{ salary: asc }]", "profile payroll", ["bob", "ann"], ["ann", "bob"]],
  ])("in users(%s)", async (args, scope, within, without) => {
    expect([await ids(scope, args), await ids("", args)]).toEqual([within, without]);
  });

  test("from both ends of a relation whose foreign key needs one", async () => {
    const args = "where: { edited: { some: {} } }";
    expect(await ids("posts:read admin", args)).toEqual(["ann"]);
    expect(await ids("posts:read", args)).toEqual([]);
    const { error } = await as("posts:read", "{ post(id: 1) { editor { id } } }");
    expect(error.missingScopes).toEqual(["admin"]);
  });

  test("in aggregates", async () => {
    const sum = async (scope) =>
      (await as(scope, "{ users { aggregate { max { salary } } } }")).data.users.aggregate.max;
    expect([await sum("profile payroll"), await sum("profile")]).toEqual([
      { salary: 20 },
      { salary: null },
    ]);
  });

  test("in ctx.db", async () => {
    const hidden = { email: null, phone: null, posts: [], invoices: [] };
    expect((await as("", "{ throughDb }")).data.throughDb).toEqual(hidden);
    expect((await as("profile posts:read", "{ throughDb }")).data.throughDb).toEqual({
      ...hidden,
      email: "ann@x.test",
      posts: [{ id: 1 }],
    });
  });

  test.each([
    [
      "posts:write",
      "updatePost(id: 1, data: { isPinned: true }) { id }",
      '"admin" to set Post.isPinned',
    ],
    [
      "profile posts:read",
      'updateUser(id: "ann", data: { name: "A", posts: { create: [{ id: 3, title: "New" }] } }) { id }',
      '"posts:write" to create this Post',
    ],
    ["posts:read", "retitle", '"posts:write" to update this Post'],
  ])("in writes, nested ones and after setViewer: %s", async (scope, mutation, message) => {
    const dump = () => gateway.db.$unguarded.user.findMany({ include: { posts: true } });
    const before = await dump();
    expect((await as(scope, `mutation { ${mutation} }`)).error).toMatchObject({
      code: "FORBIDDEN",
      message: `This credential needs the scope ${message}.`,
    });
    expect(await dump()).toEqual(before);
  });

  test("and a scope adds nothing to the viewer's rights", async () => {
    const query = '{ post(id: 2) { id } user(id: "bob") { email } }';
    expect((await as(SCOPES.join(" "), query)).data).toEqual({ post: null, user: { email: null } });
  });
});

test("a field's scope does not open an unlisted field to ctx.db", () => {
  const User = {
    read: true,
    fields: { except: ["email"] },
    scopes: { fields: { email: "admin" } },
  };
  const { policies, datamodel } = blueprintOf("sqlite", MODELS, {
    credentials: CONFIG.credentials,
    models: { User },
  });
  expect(policies.field(datamodel.models.get("User").fields.get("email")).read).toBe(false);
});

test.each([
  ["{ tags { totalCount } }", [[]]],
  ["{ posts { totalCount } }", [["posts:read"], ["posts:write"]]],
  ["mutation { updatePost(id: 1, data: {}) { author { email } } }", [["posts:write", "profile"]]],
])("OpenAPI's security for %s", (query, ways) => {
  const document = parse(query);
  expect(securityOf(gateway.blueprint, document, getOperationAST(document))).toEqual(
    ways.map((jwt) => ({ jwt })),
  );
});

describe("at start", () => {
  const { credentials } = CONFIG;
  const tag = (scopes) => ({ Tag: { read: true, scopes } });
  const field = (scopes) => (builder) =>
    builder.queryField("one", (t) => t.int({ scopes, resolve: () => 1 }));
  const unknown = 'config.credentials.scopes has no scope "amdin".';

  test.each([
    [{ credentials, models: tag("amdin") }, `config.models.Tag.scopes: ${unknown}`],
    [{ credentials, models: tag({ fields: { id: { any: ["amdin"] } } }) }, unknown],
    [{ credentials, models: tag({ fields: { di: "admin" } }) }, "fields: Tag has no field di."],
    [{ credentials, models: tag({ raed: "admin" }) }, 'Unrecognized key: "raed"'],
    [
      { credentials, models: tag({ read: ["admin"] }) },
      "config.models.Tag.scopes.read: expected a scope, { all",
    ],
    [{ credentials, extend: [field("amdin")] }, `The scopes of Query.one: ${unknown}`],
    [{ credentials, extend: [field(["admin"])] }, "The scopes of Query.one: expected a scope"],
    [{ models: tag("admin") }, "there are no scopes. Define them in config.credentials.scopes."],
    [{ extend: [field("admin")] }, "The scopes of Query.one: there are no scopes."],
    [{ credentials: { jwt: JWT, scopes: { "a b": "" } } }, "scopes.a b: expected a name in ASCII"],
  ])("case %#: a mistake is named", async (config, fault) => {
    await expect(startGateway(sqlite, MODELS, config)).rejects.toThrow(fault);
  });
});
