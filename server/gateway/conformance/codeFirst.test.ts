import { beforeAll, describe, expect, test } from "vitest";
import { z } from "zod";
import { describeEachDatabase, nativeTypes } from "../testing/databases.ts";
import { useGateway } from "../testing/startGateway.ts";

const self = (viewer) => viewer && { name: viewer.name };
const visible = (viewer) => ({
  OR: [{ status: "live" }, ...(viewer ? [{ author: { name: viewer.name } }] : [])],
});
const own = (viewer) => viewer && { author: { name: viewer.name } };

/** Runs the function that a test has put here, as a hand-written resolver would. */
let work;

function extension(builder) {
  builder.prismaObjectFields("User", (t) => ({
    greeting: t.string({ resolve: (user) => `${user.name} <${user.email}> ${user.passwordHash}` }),
    titles: t.stringList({
      select: { posts: { select: { title: true } } },
      resolve: (user) => user.posts.map(({ title }) => title),
    }),
    latest: t.relation("posts", { query: { orderBy: { id: "desc" }, take: 1 } }),
    postCount: t.relationCount("posts"),
  }));

  const Match = builder.objectRef("Match").implement({
    fields: (t) => ({
      rank: t.exposeInt("rank"),
      user: t.prismaField({ type: "User", resolve: (_query, match) => match.user }),
    }),
  });

  builder.queryFields((t) => ({
    everyone: t.prismaField({
      type: ["User"],
      resolve: (query, _root, _args, { db }) => db.user.findMany(query),
    }),
    matches: t.field({
      type: [Match],
      resolve: async (_root, _args, { db }) =>
        (await db.$unguarded.user.findMany()).map((user, rank) => ({ user, rank })),
    }),
    search: t.derivedConnection({
      type: "Post",
      args: {
        text: t.arg.string({ required: true, validate: z.string().min(2, "Too short.") }),
        status: t.arg({ type: builder.derivedEnum("Post", "status") }),
      },
      where: ({ text, status }) => ({ title: { contains: text }, ...(status && { status }) }),
    }),
    run: t.field({
      type: "JSON",
      nullable: true,
      resolve: (_root, _args, context) => work(context),
    }),
  }));

  builder.mutationField("login", (t) =>
    t.prismaField({
      type: "User",
      args: { name: t.arg.string({ required: true }) },
      resolve(query, _root, { name }, context) {
        context.setViewer({ name });
        return context.db.user.findUniqueOrThrow({ ...query, where: { name } });
      },
    }),
  );
}

describeEachDatabase("code-first", (database) => {
  const { uuid, binary } = nativeTypes(database);
  const gateway = useGateway(
    database,
    `enum Status {
      draft
      live
    }
    model User {
      id           Bytes  @id ${uuid}
      name         String @unique
      email        String
      passwordHash String @default("hash")
      posts        Post[]
    }
    model Post {
      id       Int    @id
      title    String
      status   Status @default(draft)
      rank     Int    @default(0)
      authorId Bytes  ${binary}
      author   User   @relation(fields: [authorId], references: [id])
    }`,
    {
      models: {
        User: {
          read: true,
          fields: { except: ["passwordHash"] },
          fieldRules: { email: { read: self } },
        },
        Post: {
          read: visible,
          create: own,
          update: own,
          delete: own,
          mutations: [],
          fields: { except: ["rank"] },
          fieldRules: { rank: { read: true, update: true } },
        },
      },
      extend: [extension],
    },
  );
  const COUNT = 30;
  const u0 = { name: "u0" };

  beforeAll(async () => {
    const data = Array.from({ length: COUNT }, (_, n) => ({
      name: `u${n}`,
      email: `u${n}@example.com`,
      posts: {
        create: [
          { id: n * 2, title: `live ${n}`, status: "live" },
          { id: n * 2 + 1, title: `draft ${n}` },
        ],
      },
    }));
    await gateway.db.$unguarded.user.createMany({ data });
  });

  /** The first two rows, having checked that all are there, and how many statements they took. */
  const read = async (query: string, viewer = u0) => {
    const { rows } = await gateway.data(query, {}, viewer);
    const list = rows.nodes ?? rows;
    expect(list).toHaveLength(COUNT);
    return { rows: list.slice(0, 2), statements: gateway.statements.length };
  };

  test("a computed field gets the columns that its viewer may read, in the same statement", async () => {
    expect(await read("{ rows: users(first: 100) { nodes { greeting } } }")).toEqual({
      rows: [{ greeting: "u0 <u0@example.com> null" }, { greeting: "u1 <null> null" }],
      statements: 1,
    });
  });

  test("a relation that is asked only for its count resolves beside a field that selects it", async () => {
    expect(
      await read("{ rows: users(first: 100) { nodes { posts { totalCount } titles postCount } } }"),
    ).toEqual({
      rows: [
        { posts: { totalCount: 2 }, titles: ["live 0", "draft 0"], postCount: 2 },
        { posts: { totalCount: 1 }, titles: ["live 1"], postCount: 1 },
      ],
      statements: 2,
    });
  });

  test("derived and hand-written fields alternate, at one statement a change", async () => {
    expect(
      await read(
        "{ rows: everyone { latest { title author { name posts(first: 1) { nodes { id } } } } } }",
      ),
    ).toEqual({
      rows: [
        { latest: [{ title: "draft 0", author: { name: "u0", posts: { nodes: [{ id: 0 }] } } }] },
        { latest: [{ title: "live 1", author: { name: "u1", posts: { nodes: [{ id: 2 }] } } }] },
      ],
      statements: 2,
    });
    const { rows, statements } = await read(
      "{ rows: users(first: 100) { nodes { latest { author { name } } } } }",
    );
    expect(rows).toEqual([{ latest: [{ author: u0 }] }, { latest: [{ author: { name: "u1" } }] }]);
    expect(statements).toBe(3);
  });

  test("a row from around the guard still keeps its hidden fields and rows to itself", async () => {
    expect(
      await read("{ rows: matches { rank user { name email posts { totalCount } } } }"),
    ).toEqual({
      rows: [
        { rank: 0, user: { name: "u0", email: "u0@example.com", posts: { totalCount: 2 } } },
        { rank: 1, user: { name: "u1", email: null, posts: { totalCount: 1 } } },
      ],
      statements: 3,
    });
  });

  test("a hand-written connection is one guarded statement, with validated arguments", async () => {
    const data = await gateway.data(
      `{ search(text: "t 0", status: draft, orderBy: { id: desc }) { totalCount nodes { author { name } } } }`,
      {},
      u0,
    );
    expect(data.search).toEqual({ totalCount: 1, nodes: [{ author: u0 }] });
    expect(gateway.statements).toHaveLength(1);
    expect(await gateway.data(`{ search(text: "draft") { totalCount } }`)).toEqual({
      search: { totalCount: 0 },
    });
    expect(await gateway.error(`{ search(text: "x") { totalCount } }`)).toEqual({
      code: "VALIDATION_ERROR",
      message: "text: Too short.",
      issues: [{ path: ["text"], message: "Too short." }],
    });
  });

  test("after setViewer, the result is read as the new viewer", async () => {
    expect(await gateway.data(`mutation { login(name: "u3") { email } }`)).toEqual({
      login: { email: "u3@example.com" },
    });
  });

  describe("ctx.db", () => {
    const run = async (action, viewer = u0) => {
      work = action;
      const { data, errors } = await gateway.request("{ run }", {}, viewer);
      return errors ? (gateway.logs[0]?.err.message ?? errors[0].extensions.code) : data.run;
    };
    const titles = { select: { title: true } };

    test.each([
      [
        "findUnique",
        ({ db }) =>
          Promise.all([1, 3].map((id) => db.post.findUnique({ where: { id }, ...titles }))),
        [{ title: "draft 0" }, null],
      ],
      ["findFirstOrThrow", ({ db }) => db.post.findFirstOrThrow({ where: { id: 3 } }), "NOT_FOUND"],
      [
        "a cursor",
        ({ db }) => db.post.findMany({ cursor: { id: 4 }, skip: 1, take: -2, ...titles }),
        [{ title: "draft 0" }, { title: "live 1" }],
      ],
      [
        "nested cursors, of which one names a hidden row",
        async ({ db }) => {
          const page = async (id) => {
            const posts = { cursor: { id }, orderBy: { id: "desc" }, ...titles };
            return (await db.user.findFirst({ where: { name: "u0" }, select: { posts } })).posts;
          };
          return [await page(1), await page(0), await page(3)];
        },
        [[{ title: "draft 0" }, { title: "live 0" }], [{ title: "live 0" }], []],
      ],
      [
        "omit and _count",
        ({ db }) =>
          db.user.findFirst({
            where: { name: "u1" },
            omit: { id: true },
            include: { _count: true },
          }),
        { name: "u1", email: null, passwordHash: null, _count: { posts: 1 } },
      ],
      [
        "a filter on an unlisted column",
        ({ db }) => db.user.count({ where: { passwordHash: "hash" } }),
        0,
      ],
      [
        "aggregate",
        ({ db }) =>
          db.post.aggregate({
            where: { id: { lt: 4 } },
            _count: true,
            _sum: { id: true },
            _avg: { id: true },
          }),
        { _count: 3, _sum: { id: 3 }, _avg: { id: 1 } },
      ],
      [
        "groupBy",
        ({ db }) =>
          db.post.groupBy({
            by: ["status"],
            _count: { _all: true },
            orderBy: { _count: { id: "asc" } },
          }),
        [
          { status: "draft", _count: { _all: 1 } },
          { status: "live", _count: { _all: COUNT } },
        ],
      ],
      [
        "a write to another's row",
        ({ db }) => db.post.update({ where: { id: 2 }, data: { title: "x" } }),
        "FORBIDDEN",
      ],
      [
        "a column that only a field rule opens",
        ({ db }) =>
          db.post.update({
            where: { id: 0 },
            data: { rank: { increment: 2 } },
            select: { rank: true },
          }),
        { rank: 2 },
      ],
      [
        "undefined in a bulk write",
        ({ db }) => db.post.deleteMany({ where: { id: undefined } }),
        "VALIDATION_ERROR",
      ],
      [
        "an argument that it lacks",
        ({ db }) => db.post.findMany({ relationLoadStrategy: "join" }),
        expect.stringContaining(`ctx.db does not support "relationLoadStrategy"`),
      ],
      [
        "raw SQL",
        ({ db }) => db.$queryRaw`SELECT 1`,
        "No policy can guard SQL: use ctx.db.$unguarded.$queryRaw.",
      ],
    ])("answers %s under the viewer's policies", async (_, action, expected) => {
      expect(await run(action)).toEqual(expected);
    });

    test("a transaction sees its own writes, guarded or not, and a failed write spoils it even if caught", async () => {
      let seen;
      const outcome = await run(({ db }) =>
        db.$transaction(async (tx) => {
          await tx.$unguarded.post.update({ where: { id: 3 }, data: { status: "live" } });
          seen = await tx.post.findUnique({ where: { id: 3 }, ...titles });
          await tx.post
            .create({ data: { id: 999, title: "x", author: { connect: { name: "u1" } } } })
            .catch(() => null);
        }),
      );
      expect([seen, outcome]).toEqual([{ title: "draft 1" }, "FORBIDDEN"]);
      expect(
        await gateway.db.$unguarded.post.count({
          where: { OR: [{ id: 999 }, { id: 3, status: "live" }] },
        }),
      ).toBe(0);
    });
  });
});
