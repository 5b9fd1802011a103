import { createRequire } from "node:module";
import { setTimeout } from "node:timers/promises";
import * as Prisma from "@prisma/client/runtime/client";
import { beforeEach, describe, expect, test } from "vitest";
import { GatewayError } from "../../errors/GatewayError.ts";
import { describeEachDatabase } from "../../testing/databases.ts";
import { OPEN, useGateway } from "../../testing/startGateway.ts";

const MODELS = `
  model Team {
    id     Int     @id
    name   String  @unique
    code   String? @unique
    locked Boolean @default(true)
    posts  Post[]
    bans   Ban[]
  }
  model Post {
    id     Int   @id
    likes  Int   @default(0)
    views  Int   @default(0)
    extra  Json?
    teamId Int
    team   Team  @relation(fields: [teamId], references: [id])
  }
  model Ban {
    id     Int  @id
    teamId Int
    team   Team @relation(fields: [teamId], references: [id])
  }`;

/** What the field `run` does. Each test puts its own here. */
let action;

const CONFIG = {
  models: {
    Team: {
      ...OPEN,
      fields: { except: ["locked", "code", "bans"] },
      fieldRules: { code: { read: true, create: true } },
    },
    Post: { ...OPEN, read: () => ({ id: { gt: 0 } }), create: () => ({ likes: 0 }) },
    Ban: OPEN,
  },
  extend: [
    (builder) => {
      builder.mutationField("run", (t) =>
        t.field({ type: "JSON", nullable: true, resolve: (_, __, { db }) => action(db) }),
      );
      builder.prismaObjectField("Team", "size", (t) => t.relationCount("posts"));
      builder.queryField("own", (t) =>
        t.prismaField({ type: "Team", resolve: (query, _, __, { db }) => action(db, query) }),
      );
    },
  ],
};

/** A second copy of Prisma's classes, as an app with another version has. */
const Other = (() => {
  const require = createRequire(import.meta.url);
  for (const path of Object.keys(require.cache))
    if (/@prisma.client(-runtime-utils|.runtime.client\.js)/.test(path)) delete require.cache[path];
  return require("@prisma/client/runtime/client");
})();

function useTeams(database, config) {
  const gateway = useGateway(database, MODELS, { ...CONFIG, ...config });
  beforeEach(async () => {
    for (const table of ["Ban", "Post", "Team"]) await gateway.sql(`DELETE FROM "${table}"`);
    await gateway.sql(`INSERT INTO "Team" ("id", "name", "code") VALUES (1, 'a', 'x')`);
    await gateway.sql(`INSERT INTO "Post" ("id", "likes", "views", "teamId")
      VALUES (0, 9, 1, 1), (1, 5, 2, 1), (2, 1, 3, 1), (3, 4, 4, 1)`);
  });
  return gateway;
}

const ids = (rows) => rows.map(({ id }) => id);
const failure = (call) =>
  call.then(
    () => expect.unreachable(),
    (error) => error,
  );
const newTeam = (db, id, name = `t${id}`) => db.team.create({ data: { id, name } });
const newPost = (db, id, likes) => db.post.create({ data: { id, likes, teamId: 1 } });

const FAULTS = [
  ["P2002", "CONFLICT", (db) => newTeam(db, 2, "a"), { modelName: "Team", target: ["name"] }],
  ["P2002", "CONFLICT", (db) => db.$transaction([newTeam(db, 1)]), { target: ["id"] }],
  ["P2003", "CONFLICT", (db) => db.post.create({ data: { id: 9, teamId: 9 } }), {}],
  ["P2003", "CONFLICT", (db) => db.team.delete({ where: { id: 1 } }), { modelName: "Team" }],
  ["P2025", "NOT_FOUND", (db) => db.post.findUniqueOrThrow({ where: { id: 0 } }), {}],
  ["P2025", "NOT_FOUND", (db) => db.$transaction((tx) => tx.post.delete({ where: { id: 9 } })), {}],
  ["P2028", "BAD_REQUEST", (db) => db.$transaction(() => setTimeout(60), { timeout: 20 }), {}],
];

describeEachDatabase("ctx.db", (database) => {
  const gateway = useTeams(database, {});
  const quote = (name) => (database.provider === "mysql" ? `\`${name}\`` : `"${name}"`);
  const teams = async () => ids(await gateway.db.team.findMany({ select: { id: true } }));

  test("a list runs in order, and each call then has its result", async () => {
    const db = gateway.db.$unguarded;
    const calls = [
      db.team.count(),
      newTeam(db, 2),
      db.$executeRaw`UPDATE ${Prisma.raw(quote("Team"))} SET name = ${"b"} WHERE id = ${2}`,
      db.team.findUnique({ where: { id: 2 }, select: { name: true } }),
    ];
    const results = await db.$transaction(calls, { isolationLevel: "Serializable" });
    expect(results).toMatchObject([1, { name: "t2" }, 1, { name: "b" }]);
    expect(await Promise.all(calls)).toEqual(results);
  });

  test.each(["own", "$unguarded"])("the %s list keeps each call's rights", async (which) => {
    const { db } = gateway;
    const opener = which === "own" ? db : db.$unguarded;
    expect(await opener.$transaction([db.post.count(), db.$unguarded.post.count()])).toEqual([
      3, 4,
    ]);
    const calls = [newTeam(db, 2), newPost(db.$unguarded, 8, 1), newPost(db, 9, 1), newTeam(db, 3)];
    await expect(opener.$transaction(calls)).rejects.toMatchObject({ code: "UNAUTHORIZED" });
    expect([await teams(), await db.post.count()]).toEqual([[1], 3]);
  });

  test.each([
    ["is not a call of ctx.db", (db) => db.team.count().then(String)],
    ["is a call of another client", () => newTeam(gateway.dbFor({ id: 1 }), 4)],
    ["has already started", (_db, first) => first],
  ])("a list writes nothing if an item %s", async (message, odd) => {
    const { db } = gateway;
    const first = newTeam(db, 2);
    const list = db.$transaction([first, odd(db, first), newTeam(db, 3)]);
    await expect(list).rejects.toThrow(`Item 1 ${message}`);
    expect(await teams()).toEqual([1]);
  });

  test.each([
    ["wraps it", (db) => new Proxy(db, {})],
    ["looks it up", (db) => new Proxy({}, { get: (_, key) => db[key] })],
  ])("it works through a proxy that %s", async (_, wrap) => {
    const db = wrap(gateway.db);
    await db.$transaction([newTeam(db, 2)]);
    await db.$transaction((tx) => newTeam(wrap(tx), 3));
    expect(await teams()).toEqual([1, 2, 3]);
    expect([await db.post.count(), await db.$unguarded.post.count()]).toEqual([3, 4]);
    await expect(db.$queryRaw`SELECT 1`).rejects.toThrow("No policy can guard");
    expect(await wrap(db.$unguarded).$queryRaw`SELECT 1`).toHaveLength(1);
  });

  test("a call runs without an await, with its arguments as they were", async () => {
    const data = { id: 2, name: "b" };
    const call = gateway.db.team.create({ data });
    data.id = 3;
    await expect.poll(teams).toEqual([1, 2]);
    await expect(gateway.db.$transaction([call])).rejects.toThrow("has already started");
  });

  test("a field reference compares two columns", async () => {
    const { post } = gateway.db;
    expect(ids(await post.findMany({ where: { likes: { gt: post.fields.views } } }))).toEqual([1]);
  });

  test("the fluent API follows relations under the rules, and writes once", async () => {
    const { post } = gateway.db;
    expect(
      ids(
        await post
          .findUnique({ where: { id: 1 } })
          .team()
          .posts({ skip: 1 }),
      ),
    ).toEqual([2, 3]);
    expect(
      await post
        .findUnique({ where: { id: 0 } })
        .team()
        .posts(),
    ).toBeNull();
    const update = post.update({ where: { id: 1 }, data: { views: { increment: 1 } } });
    expect(await update.team({ select: { name: true } })).toEqual({ name: "a" });
    expect(await post.findUnique({ where: { id: 1 } })).toMatchObject({ views: 3 });
  });

  test("a write's limit counts only the rows that the viewer may read", async () => {
    const { post, $unguarded } = gateway.db;
    expect(ids(await post.updateManyAndReturn({ data: { views: 0 }, limit: 2 }))).toEqual([1, 2]);
    expect(await post.deleteMany({ limit: 0 })).toEqual({ count: 0 });
    expect(await post.deleteMany({ where: { likes: { gt: 1 } }, limit: 1 })).toEqual({ count: 1 });
    expect(ids(await $unguarded.post.findMany())).toEqual([0, 2, 3]);
  });

  describe.each([
    ["this", Prisma],
    ["another", Other],
  ])("with %s copy of Prisma", (which, P) => {
    test("fragments are SQL, and values are not", async () => {
      expect(P.Sql === Prisma.Sql).toBe(which === "this");
      const db = gateway.db.$unguarded;
      const from = P.sqltag`FROM ${P.raw(quote("Post"))} ${P.empty}`;
      const where = Prisma.sqltag`WHERE id IN (${P.join([1, 3])})`;
      expect(ids(await db.$queryRaw`SELECT id ${from} ${where} ORDER BY id`).map(Number)).toEqual([
        1, 3,
      ]);
      expect(await db.$executeRaw(P.sqltag`DELETE ${from} ${where}`)).toBe(2);
      await expect(db.$queryRaw`SELECT ${P.DbNull}`).rejects.toThrow("cannot send Prisma.DbNull");
      await expect(db.$queryRawUnsafe("SELECT 1", from)).rejects.toThrow("cannot send Prisma.sql");
      await expect(db.$queryRaw({ ...from, sql: "" })).rejects.toThrow("takes a tagged template");
    });

    test("nulls, decimals and skip keep their meaning", async () => {
      const { post } = gateway.db;
      const set = (id, extra) => post.update({ where: { id }, data: { extra, likes: P.skip } });
      await set(1, P.JsonNull);
      await set(2, { price: new P.Decimal("1.5"), left: P.skip });
      await set(3, P.DbNull);
      const having = async (equals) =>
        ids(await post.findMany({ where: { extra: { equals }, id: P.skip }, take: P.skip }));
      const values = [P.JsonNull, { price: "1.5" }, P.DbNull, P.AnyNull];
      expect(await Promise.all(values.map(having))).toEqual([[1], [2], [3], [1, 3]]);
    });
  });

  test("SQL in a string runs only unguarded", async () => {
    const { db } = gateway;
    const sql = `FROM ${quote("Post")} WHERE id = ${database.provider === "postgresql" ? "$1" : "?"}`;
    await expect(db.$executeRawUnsafe(`DELETE ${sql}`, 0)).rejects.toThrow("No policy can guard");
    expect(await db.$unguarded.$queryRawUnsafe(`SELECT id ${sql}`, 0)).toHaveLength(1);
    expect(await db.$unguarded.$executeRawUnsafe(`DELETE ${sql}`, 0)).toBe(1);
  });

  test.each(FAULTS)("%s is the cause of a %s", async (prismaCode, code, call, meta) => {
    const error = await failure(call(gateway.db));
    expect(error).toBeInstanceOf(GatewayError);
    expect(error.code).toBe(code);
    expect(error.cause).toBeInstanceOf(Prisma.PrismaClientKnownRequestError);
    expect(error.cause).toMatchObject({ code: prismaCode, meta });
  });

  test("P2002 names no column that the viewer may not know of", async () => {
    const create = (db) => failure(db.team.create({ data: { id: 2, name: "b", code: "x" } }));
    expect((await create(gateway.db)).cause.meta.target).toEqual([]);
    expect((await create(gateway.db.$unguarded)).cause.meta.target).toEqual(["code"]);
  });

  test.each([
    ["include.posts.having", { include: { posts: { having: {} } } }],
    ["gives Team no search", { where: { $search: "a" } }],
    ["has no filter search", { where: { name: { search: "a" } } }],
    ["has no field _relevance", { orderBy: { _relevance: {} } }],
  ])("what is not supported is the server's fault: %s", async (message, args) => {
    action = (db) => db.team.findMany(args);
    expect(await gateway.error("mutation { run }")).toMatchObject({ code: "INTERNAL_ERROR" });
    expect(gateway.logs.find(({ err }) => err).err.message).toContain(message);
  });

  test("a closed field is null, and is logged once", async () => {
    gateway.logs.length = 0;
    const { team } = gateway.db;
    const rows = [await team.findFirst(), await team.findFirst()];
    expect(gateway.logs).toEqual([]);
    expect(rows.map(({ locked }) => locked)).toEqual([null, null]);
    for (let times = 0; times < 2; times++)
      await team.count({ where: { locked: true, bans: { none: {} } } });
    expect(gateway.logs.map(({ msg }) => msg.split(" ")[0])).toEqual(["Team.locked", "Team.bans"]);
  });
});

describeEachDatabase(
  "ctx.db under strictDb",
  (database) => {
    const gateway = useTeams(database, { strictDb: true });
    const locked = { locked: true };
    const where = { id: 1 };

    test("a call waits to be awaited or listed", async () => {
      const { db } = gateway;
      const calls = [newTeam(db, 2), newTeam(db, 3)];
      await setTimeout(20);
      expect(await db.team.count()).toBe(1);
      expect(ids(await db.$transaction(calls))).toEqual([2, 3]);
    });

    test.each([
      ["team", "findMany", { select: locked }],
      ["team", "findMany", { where: { OR: [{ NOT: locked }] } }],
      ["team", "findMany", { orderBy: [{ locked: "asc" }] }],
      ["team", "findMany", { distinct: "locked" }],
      ["team", "findMany", { where: { bans: { none: {} } } }],
      ["team", "findMany", { include: { _count: { select: { bans: true } } } }],
      ["team", "count", { select: locked }],
      ["team", "aggregate", { _count: locked }],
      ["team", "groupBy", { by: ["locked"] }],
      ["team", "deleteMany", { where: { locked: false } }],
      ["post", "findMany", { orderBy: { team: { locked: "asc" } } }],
      ["post", "findMany", { include: { team: { select: locked } } }],
      ["team", "findMany", { include: { posts: { where: { team: { is: locked } } } } }],
      ["post", "update", { where, data: { team: { connect: { id: 1, locked: false } } } }],
      ["post", "update", { where, data: { team: { update: { where: locked, data: {} } } } }],
    ])("%s.%s(%j) throws, unless it is unguarded", async (model, method, args) => {
      await expect(gateway.db[model][method](args)).rejects.toThrow(/^Team\.\w+ is closed/);
      const error = await gateway.db.$unguarded[model][method](args).catch((error) => error);
      expect(error).not.toBeInstanceOf(TypeError);
    });

    test("a row throws for a closed column, and can be copied and served", async () => {
      const { team } = await gateway.db.post.findFirst({ include: { team: true } });
      expect(() => team.locked).toThrow("Team.locked is closed");
      const { _count } = await gateway.db.team.findFirst({ select: { _count: true } });
      expect(() => _count.bans).toThrow("Team.bans is closed");
      expect(JSON.stringify({ ...team })).toBe('{"id":1,"name":"a","code":"x"}');
      for (const read of [
        (db, query) => db.team.findFirst(query),
        async (db) => ({ ...(await db.team.findFirst()) }),
      ]) {
        action = read;
        expect(await gateway.data("{ own { name size } }")).toEqual({
          own: { name: "a", size: 3 },
        });
      }
    });

    test.each(FAULTS)(
      "%s is thrown, and a client gets %s",
      async (prismaCode, code, call, meta) => {
        const error = await failure(call(gateway.db));
        expect(error).toBeInstanceOf(Prisma.PrismaClientKnownRequestError);
        expect(error).toMatchObject({
          name: "PrismaClientKnownRequestError",
          code: prismaCode,
          meta,
        });
        action = call;
        const { message, extensions } = error.cause;
        expect(await gateway.error("mutation { run }")).toEqual({ message, ...extensions, code });
      },
    );

    test("a resolver's own error passes through a transaction", async () => {
      const own = new GatewayError("NOT_FOUND", "Gone.");
      expect(await failure(gateway.db.$transaction(() => Promise.reject(own)))).toBe(own);
    });
  },
  ["postgresql"],
);

describeEachDatabase(
  "a model that no viewer may read",
  (database) => {
    const models = (Ban) => ({ Team: OPEN, Post: OPEN, ...(Ban && { Ban }) });
    const unbanned = { where: { bans: { none: {} } } };

    describe.each([
      ["is not listed", undefined],
      ["is denied", { read: false }],
    ])("that %s", (_, Ban) => {
      const gateway = useTeams(database, { strictDb: true, models: models(Ban) });

      test("throws under strictDb, where it would seem to have no rows", async () => {
        await gateway.sql(`INSERT INTO "Ban" ("id", "teamId") VALUES (1, 1)`);
        const { ban, team, $unguarded } = gateway.db;
        for (const call of [ban.count(), ban.findFirst(), ban.findUnique({ where: { id: 1 } })])
          await expect(call).rejects.toThrow("Ban is closed to ctx.db, since it has no read rule.");
        for (const call of [team.count(unbanned), team.findMany({ include: { bans: true } })])
          await expect(call).rejects.toThrow("Team.bans is closed to ctx.db, since Ban has no");
        expect([await $unguarded.ban.count(), await $unguarded.team.count(unbanned)]).toEqual([
          1, 0,
        ]);
      });
    });

    describe("that may be written", () => {
      const gateway = useTeams(database, { strictDb: true, models: models({ create: true }) });

      test("takes writes", async () => {
        const { ban, team, $unguarded } = gateway.db;
        await ban.createMany({ data: [{ id: 1, teamId: 1 }] });
        await team.update({ where: { id: 1 }, data: { bans: { create: { id: 2 } } } });
        expect(await $unguarded.ban.count()).toBe(2);
      });
    });

    describe("without strictDb", () => {
      const gateway = useTeams(database, { models: models() });

      test("is empty, and is logged once", async () => {
        await gateway.sql(`INSERT INTO "Ban" ("id", "teamId") VALUES (1, 1)`);
        gateway.logs.length = 0;
        const { ban, team } = gateway.db;
        for (let times = 0; times < 2; times++)
          expect([await ban.count(), await team.count(unbanned)]).toEqual([0, 1]);
        expect(gateway.logs.map(({ msg }) => msg.split(" ")[0])).toEqual(["Ban", "Team.bans"]);
      });
    });
  },
  ["postgresql"],
);
