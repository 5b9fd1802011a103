import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile, createProject, generateHooks, ROOT } from "./testing/compile.ts";

const OPERATIONS = `
  fragment ContentItem on Content { contentId createdAt owner { userId } parent { name } }
  query MyContent($first: Int!) { myContents(first: $first) { nodes { ...ContentItem } } }`;

const PRELUDE = `
  import { defineGateway, type Builder, type Db } from "trellis-gateway";
  import * as wire from "trellis-gateway/wire";
  import type { IsoDateTime, ToApi, ToInternal, Uuid } from "trellis-gateway/wire";
  import type { Content, Prisma } from "${ROOT}/prisma/generated/client.ts";
  import type { Platform } from "${ROOT}/server/app/Platform.ts";
  import { type ContentItemFragment, useMyContentQuery } from "./hooks.ts";
  const item = useMyContentQuery({ variables: { first: 1 } })[0].data!.myContents.nodes[0]!;
  interface App extends Platform { incoming: { user: Platform["viewer"] }; context: { motto: string } }
  interface Scoped extends Omit<Platform, "scope"> { scope: "read" | "write" }
  declare const scoped: Builder<Scoped>;
  declare const builder: Builder<App>;
  interface Sized extends Platform { computed: { Content: { size: number } } }
  declare const sized: Db<Sized>;
  declare const text: string;
  declare const row: Content;
  declare const db: Db<Platform>;
  const draft = { name: "a", type: "folder", ownerId: row.ownerId } as const;
  const where = { contentId: row.contentId };
  declare const internal: ToInternal<ContentItemFragment[]>;
  const define = defineGateway<App>;`.split("\n");

/** In each line, «wrong|right». The error must be about the wrong part. */
const CASES: [string, string | RegExp][] = [
  ["item.contentId = «text|wire.parseUuid(text)»;", "'string' is not assignable to type 'Uuid'"],
  ["if («text|wire.isUuid(text)») item.contentId = text;", "is not assignable to type 'Uuid'"],
  [
    "item.contentId = item.«createdAt|owner.userId»;",
    "'IsoDateTime' is not assignable to type 'Uuid'",
  ],
  [
    'builder.queryField("id", (t) => t.field({ type: "UUID", resolve: () => «text|wire.toInternalUuid(text)» }));',
    /'string' is not assignable to type 'MaybePromise<Uint8Array/,
  ],
  [
    'builder.prismaObjectField("Content", "size", (t) => t.int({ resolve: (c) => c.«nmae|name».length }));',
    "'nmae' does not exist",
  ],
  [
    'db.content.groupBy({ by: ["createdAt"], bucket: { createdAt: «"decade"|"day"» }, timeZone: "UTC" });',
    "decade",
  ],
  [
    'db.content.groupBy({ by: ["type"], _count: true, _countDistinct: { name: true }, having: { OR: [{ name: { _countDistinct: { gt: 1 } } }] }, orderBy: { _countDistinct: { name: "desc" } } }).then(([group]) => [group!.type, group!._count + group!._countDistinct.«type|name»]);',
    "Property 'type' does not exist",
  ],
  [
    "db.content.aggregate({ _countDistinct: { «nmae|name»: true }, _max: { name: true } }).then(({ _max }) => _max.name);",
    "nmae",
  ],
  [
    'sized.content.findMany({ where: { OR: [{ size: { gt: 1 } }, { name: "a" }] }, orderBy: [{ size: "asc" }], select: { name: true, size: true } }).then(([row]) => row!.size satisfies «number|number | null»);',
    "does not satisfy",
  ],
  [
    "sized.content.findFirstOrThrow({ where: { size: 1 }«|, include: { size: true }» }).then((row) => [row.name, row.size]);",
    "Property 'size' does not exist",
  ],
  ['sized.content.count({ where: { size: «"1"|1» } });', "is not assignable"],
  [
    'sized.content.groupBy({ by: ["size"], _sum: { size: true }, having: { size: { _sum: { gt: 1 } } } }).then(([group]) => [group!.size, group!.«_max|_sum».size]);',
    "Property '_max' does not exist",
  ],
  [
    'define({ models: { Content: { computed: { size: { type: "Int", sql: (c, sql) => sql`length(${c.«nmae|name»})` } } } } });',
    "'nmae' does not exist",
  ],
  ["item.«updatedAt|createdAt»;", "Property 'updatedAt' does not exist"],
  ['db.content.createMany({ data: [{ ...draft, name: «1|"b"» }] });', "'number' is not assignable"],
  [
    'db.content.create({ data: { ...draft, children: { create: { ...draft, name: «1|"b"» } } } });',
    "'number' is not assignable",
  ],
  ...[
    "createMany: { data: [row], skipDuplicates: true }",
    "connectOrCreate: [{ where, create: row }]",
    "upsert: { where, create: row, update: { children: { create: draft } } }",
    "update: [{ where, data: { children: { create: row } } }]",
    "update: { where, data: { remixSource: { update: { children: { create: row } } } } }",
    "update: { where, data: { remixSource: { update: { data: { children: { create: row } } } } } }",
  ].map((verb): [string, string] => [
    `db.content.update({ where, data: { children: { ${verb.replace("row", '{ ...draft, name: «1|"b"» }')} } } });`,
    "'number' is not assignable",
  ]),
  [
    "db.content.update({ where, data: { children: { set: [where], delete: where, deleteMany: {}, updateMany: { where, data: { name: «1|text» } } } } });",
    "'number' is not assignable",
  ],
  ["db.content.createMany({ data: [draft], skipDuplicates: «1|true» });", "is not assignable"],
  ['define({ models: { Content: { tree: "«children|parent»" } } });', "is not assignable"],
  ['db.content.ancestorsOf(where, { along: "«owner|remixSource»" });', "is not assignable"],
  [
    "db.content.count({ where: db.content.descendantsOf(where, { while: { name: «1|text» } }) });",
    "'number' is not assignable",
  ],
  ["item.parent«.|?.»name;", "'item.parent' is possibly 'null'"],
  ["define({ models: { «Contnet|Content»: { read: true } } });", "'Contnet' does not exist"],
  [
    'define({ models: { User: { fields: { except: ["«emial|email»"] } } } });',
    /'"emial"' is not assignable/,
  ],
  [
    "define({ models: { User: { fieldRules: { «emial|email»: { read: true } } } } });",
    "'emial' does not exist",
  ],
  [
    "define({ models: { Content: { fill: { «ownrId|ownerId»: (v) => v?.userId } } } });",
    "'ownrId' does not exist",
  ],
  [
    "define({ models: { Content: { fill: { ownerId: { default: (v) => «text|v?.userId» } } } } });",
    "'string' is not assignable",
  ],
  [
    'define({ models: { Content: { fieldRules: { owner: { refer: () => ({ «parentId|email»: "a" }) } } } } });',
    "parentId",
  ],
  [
    "define({ models: { Content: { fieldRules: { «ownerId|owner»: { refer: true } } } } });",
    "'true' is not assignable",
  ],
  [
    "define({ models: { Content: { read: (v) => v && { «ownrId|ownerId»: v.userId } } } });",
    "ownrId",
  ],
  ['define({ models: { Content: { read: () => ({ OR: [{ «nmae|name»: "a" }] }) } } });', "nmae"],
  [
    'define({ models: { Content: { read: () => ({ visibility: "«pubic|public»" }) } } });',
    '"pubic"',
  ],
  [
    'define({ models: { Content: { read: () => ({ type: "folder", «nmae|name»: "a" }) satisfies Prisma.ContentWhereInput } } });',
    "'nmae' does not exist",
  ],
  [
    "define({ models: {}, viewer: (_request, _db, req) => req.«usr|user» });",
    "'usr' does not exist",
  ],
  [
    "define({ models: {}, context: () => ({ motto: «1|text» }) });",
    "'number' is not assignable to type 'string'",
  ],
  [
    'builder.queryField("m", (t) => t.string({ resolve: (_, __, ctx) => ctx.«moto|motto» }));',
    "'moto' does not exist",
  ],
  [
    "define({ models: {}, plugins: [{ onExecute: ({ args }) => void args.contextValue.«moto|motto» }] });",
    "'moto' does not exist",
  ],
  [
    "define({ models: {}, pothos: { «defaultFieldNullability: true|plugins: []» } });",
    "'defaultFieldNullability' does not exist",
  ],
  [
    'defineGateway<Scoped>({ models: { Content: { scopes: { read: { any: ["«raed|read»"] } } } } });',
    '"raed"',
  ],
  [
    'defineGateway<Scoped>({ models: { User: { scopes: { fields: { «emial|email»: "read" } } } } });',
    "'emial' does not exist",
  ],
  ['scoped.queryField("n", (t) => t.int({ scopes: "«raed|read»", resolve: () => 1 }));', '"raed"'],
  [
    'defineGateway<Scoped>({ models: {}, credentials: { scopes: { read: ""«|, write: ""» } } });',
    "'write' is missing",
  ],
  [
    "wire.toApiFormat([row])[0]!.parentId satisfies Uuid«| | null»;",
    "does not satisfy the expected type 'Uuid'",
  ],
  [
    "wire.toApiFormat({ row }).row.createdAt satisfies «Date|IsoDateTime»;",
    "'IsoDateTime' does not satisfy",
  ],
  [
    '["1", "2"] satisfies «[bigint, string]|ToApi<[bigint, Prisma.Decimal]>»;',
    "not assignable to type 'bigint'",
  ],
  [
    "internal[0]!.owner.userId satisfies «Uuid|Uint8Array»;",
    "'Uint8Array<ArrayBuffer>' does not satisfy",
  ],
  ["internal[0]!.createdAt satisfies «string|Date»;", "'Date' does not satisfy"],
  [
    "wire.toApiFormat(internal) satisfies «typeof internal|ContentItemFragment[]»;",
    "does not satisfy",
  ],
];

test("each mistake fails to compile for its own reason, and its correction compiles", async () => {
  const source = (side: string) =>
    [...PRELUDE, ...CASES.map(([line]) => line.replace(/«(.*?)\|(.*?)»/, side))].join("\n");
  const { root } = createProject({
    "wrong.ts": source("$1"),
    "right.ts": source("$2"),
    "content.graphql": OPERATIONS,
    "schema.graphql": readFileSync(`${ROOT}/schema.graphql`, "utf8"),
  });
  await generateHooks(root, { documents: "content.graphql", output: "hooks.ts" });
  const { faults } = compile(root, ["wrong.ts", "right.ts"], {
    rewriteRelativeImportExtensions: false,
    allowImportingTsExtensions: true,
  });

  expect.soft(faults.filter(({ file }) => file === "right.ts")).toEqual([]);
  CASES.forEach(([line, reason], index) => {
    const own = faults.filter((f) => f.file === "wrong.ts" && f.line === PRELUDE.length + index);
    expect.soft(own.map(({ message }) => message).join("\n"), line).toMatch(reason);
  });
});
