import { expect, test } from "vitest";
import { compile, createProject, ROOT } from "../../testing/compile.ts";

const PRELUDE = `
  import type { Builder, Db } from "trellis-gateway";
  import { Prisma, type PrismaClient } from "${ROOT}/prisma/generated/client.ts";
  interface Hidden {
    User: { closed: "passwordHash" | "sessions"; nullable: "isAdmin" };
    Content: { closed: never; nullable: "owner" };
  }
  interface App { client: PrismaClient; hidden: Hidden }
  declare const db: Db<App>;
  declare const sized: Db<App & { computed: { User: { size: number } } }>;
  declare const loose: Db<{ client: PrismaClient }>;
  declare const builder: Builder<App>;
  declare const args: Prisma.UserFindManyArgs;
  const where = { userId: new Uint8Array(16) };
  const user = await db.user.findUniqueOrThrow({ where });`.split("\n");

const CLOSED = "is closed to ctx.db";

/** In each line, «wrong|right». The error must be about the wrong part. */
const CASES = [
  ["user.«passwordHash|email»;", "does not exist"],
  ["(await db«|.$unguarded».user.findFirstOrThrow()).passwordHash;", "does not exist"],
  ["user.«isAdmin|isAnonymous» satisfies boolean;", "null"],
  ["(await db.content.findMany({ include: { owner: true } }))[0]!.owner«.|?.»email;", "null"],
  [
    "(await db.content.findMany({ select: { owner: true } }))[0]!.owner?.«passwordHash|email»;",
    "not exist",
  ],
  ["db.user.findMany({ select: { «passwordHash|email»: true } });", CLOSED],
  ["db.user.findMany({ ...args, where: { OR: [{ «passwordHash|email»: null }] } });", CLOSED],
  ['db.user.findMany({ distinct: ["«passwordHash|email»"] });', CLOSED],
  ['db.content.findMany({ orderBy: { owner: { «passwordHash|email»: "asc" } } });', CLOSED],
  ["db.user.count({ where: { «sessions|contents»: { none: {} } } });", CLOSED],
  ["db.user.aggregate({ _max: { «passwordHash|email»: true } });", CLOSED],
  [
    '(await db.user.groupBy({ by: ["email"], _count: true }))[0]!._count satisfies «string|number»;',
    "number",
  ],
  ["db.user.aggregate({ _countDistinct: { «passwordHash|email»: true } });", CLOSED],
  ["sized.user.findMany({ where: { size: 1, «passwordHash|email»: null } });", CLOSED],
  [
    "(await sized.$transaction([sized.user.findMany({ include: { size: true } })]))[0][0]!.«passwordHash|size»;",
    "not exist",
  ],
  ["(await db.user.count()) satisfies «string|number»;", "number"],
  ['db.user.create({ data: { lastNames: "a" }, select: { «passwordHash|email»: true } });', CLOSED],
  ["db.user.findMany({ «wehre|where»: {} });", "wehre"],
  ["db.user.findMany({ where: { «emial|email»: null } });", "emial"],
  ["(await db.user.findUnique({ where }).«sessions|contents»({ take: 1 }))?.length;", "sessions"],
  ["db.user.findMany({ where: { email: { equals: db.user.fields.«nmae|lastNames» } } });", "nmae"],
  ["loose.«$extends|$unguarded»;", "$extends"],
  ["loose«|.$unguarded».$queryRaw(Prisma.sql`SELECT 1`);", "$queryRaw"],
  ["loose.$transaction([loose.user.count()«.then(String)|»], { timeout: 1 });", "PrismaPromise"],
  ["(await db.$transaction([db.user.count(), db.user.findMany()]))[«0|1»].length;", "length"],
  [
    "db.$transaction(async (tx) => (await tx.user.findMany())[0]!.«passwordHash|email»);",
    "not exist",
  ],
  [
    'builder.queryField("u", (t) => t.prismaField({ type: "User", resolve: (query, _, __, { db }) => db.«content|user».findFirstOrThrow({ ...query }) }));',
    "not assignable",
  ],
  [
    'builder.prismaObjectField("User", "p", (t) => t.boolean({ resolve: (u) => !u.«passwordHash|email» }));',
    "does not exist",
  ],
];

test("what ctx.db refuses or hides does not compile, and its correction does", () => {
  const source = (side) =>
    [...PRELUDE, ...CASES.map(([line]) => line.replace(/«(.*?)\|(.*?)»/, side))].join("\n");
  const { root } = createProject({ "wrong.ts": source("$1"), "right.ts": source("$2") });
  const { faults } = compile(root, ["wrong.ts", "right.ts"], {
    rewriteRelativeImportExtensions: false,
    allowImportingTsExtensions: true,
    noErrorTruncation: true,
  });

  expect.soft(faults.filter(({ file }) => file === "right.ts")).toEqual([]);
  CASES.forEach(([line, reason], index) => {
    const own = faults.filter((f) => f.file === "wrong.ts" && f.line === PRELUDE.length + index);
    expect.soft(own.map(({ message }) => message).join("\n"), line).toContain(reason);
  });
});
