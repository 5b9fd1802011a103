import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { printType } from "graphql";
import ts from "typescript";
import { build } from "vite";
import { expect, test } from "vitest";
import { createScalars } from "../../api/scalars/createScalars.ts";
import { compile, createProject, generateHooks, ROOT } from "../../testing/compile.ts";

const SCHEMA = `
  scalar UUID scalar DateTime scalar JSON scalar Upload scalar Email
  enum ContentType { folder singleDoc }
  enum Unused { never }
  type User {
    id: UUID!
    "What friends say: { name }, or */ even."
    name: String
    email: Email! @deprecated(reason: "Ask them.")
    contents: [Content!]!
  }
  type Content {
    """
    The title.

    It is short;
    """
    name: String!
    type: ContentType!
    at: DateTime!
    scores: [Int]
    meta: JSON!
  }
  union Hit = User | Content
  type Query { "Who is asking." me: User, hits: [Hit!]! }
  type Subscription { joined: User! }
  type Mutation { upload(file: Upload!): Boolean! }`;

const DOCUMENTS = `
  fragment UserInfo on User { id name email works: contents { ...contentInfo } }
  fragment contentInfo on Content { name type at scores meta }
  fragment HitInfo on Hit { __typename ... on User { id } ... on Content { name } }
  fragment Sometimes on User {
    name @include(if: $more)
    contents { type }
    contents @include(if: $more) { at }
  }
  query Me($more: Boolean!) { me { ...UserInfo ...Sometimes } hits { ...HitInfo } }
  subscription Joined { joined { id } }
  mutation Upload($file: Upload!) { upload(file: $file) }`;

const ID = "6ccd780c-baba-1026-9564-5b8c656024db";
const AT = "2026-03-01T12:00:00.000Z";

/** The hooks go into a workspace package, which is linked as a package manager would link it. */
async function generateWorkspace(schema: string, documents: string, files = {}) {
  const project = createProject({
    "schema.graphql": schema,
    "api/operations.graphql": documents,
    "api/package.json": '{ "name": "api", "type": "module", "exports": "./hooks.ts" }',
    ...files,
  });
  mkdirSync(project.path("apps/node_modules"), { recursive: true });
  symlinkSync(project.path("api"), project.path("apps/node_modules/api"));
  await generateHooks(project.root, {
    documents: "api/*.graphql",
    output: "api/hooks.ts",
    scalars: { Email: "string" },
  });
  return project;
}

/** What an app exports, once it is bundled for a browser. */
async function runApp(entry: string) {
  const [{ output }] = await build({
    configFile: false,
    logLevel: "silent",
    define: { "process.env.NODE_ENV": '"production"' },
    resolve: { alias: { "trellis-gateway/wire": `${ROOT}/server/gateway/wire/index.ts` } },
    build: { write: false, lib: { entry, formats: ["iife"], name: "app" } },
  });
  return new Function(`${output[0].code}; return app;`)();
}

async function guardsOf(schema: string, documents: string) {
  const { path } = await generateWorkspace(schema, documents, {
    "apps/all.ts": 'export * from "api";',
  });
  return runApp(path("apps/all.ts"));
}

test("two apps import one package, whose types are exact and documented", async () => {
  const { root, path } = await generateWorkspace(SCHEMA, DOCUMENTS, {
    "apps/site.ts": `
      import { type HitInfoFragment, useJoinedSubscription, useMeQuery, type UploadMutationVariables } from "api";
      import type { IsoDateTime, Uuid } from "trellis-gateway/wire";
      type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
      const user = useMeQuery({ variables: { more: true } })[0].data!.me!;
      const work = user.works[0]!;
      export const read = (hit: HitInfoFragment) =>
        [user.name, user.email, work.name, hit.__typename === "Content" && hit.name];
      useJoinedSubscription()[0].data!.joined.id satisfies Uuid;
      true satisfies Same<typeof user.id, Uuid>;
      true satisfies Same<typeof work, {
        name: string; type: "folder" | "singleDoc"; at: IsoDateTime; scores: (number | null)[] | null; meta: unknown;
      }>;
      true satisfies Same<UploadMutationVariables["file"], File>;`,
    "apps/admin.ts": `
      import { isContentType } from "api";
      export const types: ("folder" | "singleDoc")[] = ["book", "folder"].filter(isContentType);`,
  });
  const files = ["apps/site.ts", "apps/admin.ts", "api/hooks.ts"];
  const { program, faults } = compile(root, files, { noUnusedLocals: true });
  expect(faults).toEqual([]);
  expect((await runApp(path("apps/admin.ts"))).types).toEqual(["folder"]);

  const checker = program.getTypeChecker();
  const hovers = {};
  program.getSourceFile(path("apps/site.ts")).forEachChild(function visit(node) {
    const symbol = ts.isPropertyAccessExpression(node) && checker.getSymbolAtLocation(node.name);
    if (symbol) {
      const tags = symbol.getJsDocTags().map((tag) => `@${tag.name} ${tag.text[0].text}`);
      const text = ts.displayPartsToString(symbol.getDocumentationComment(checker));
      hovers[node.getText().replace(/.*!/, "")] = text + tags.join();
    }
    node.forEachChild(visit);
  });
  expect(hovers).toMatchObject({
    ".me": "Who is asking.",
    "user.works": "",
    "user.name": "What friends say: { name }, or *\\/ even.",
    "user.email": "@deprecated Ask them.",
    "work.name": "The title.\n\nIt is short;",
    "hit.name": "The title.\n\nIt is short;",
  });
});

test("a fragment's guard checks every field, at every depth", async () => {
  const { isUserInfo, isHitInfo, isSometimes, isUnused } = await guardsOf(SCHEMA, DOCUMENTS);
  const work = { name: "A", type: "folder", at: AT, scores: [1, null], meta: { a: 1 } };
  const user = { id: ID, name: null, email: "a@example.com", works: [work] };
  const withWork = (change) => ({ ...user, works: [work, { ...work, ...change }] });
  const right = [user, { ...user, extra: 1, works: [] }, withWork({ scores: null })];
  const wrong = [
    null,
    [user],
    JSON.stringify(user),
    ...Object.keys(user).map((key) => ({ ...user, [key]: undefined })),
    ...Object.keys(work).map((key) => withWork({ [key]: undefined })),
    { ...user, id: "1" },
    { ...user, email: 1 },
    { ...user, works: work },
    { ...user, works: [null] },
    withWork({ name: null }),
    withWork({ type: "book" }),
    withWork({ at: "2026-02-30T12:00:00.000Z" }),
    withWork({ scores: [1.5] }),
  ];
  expect([...right, ...wrong].filter(isUserInfo)).toEqual(right);

  expect(isHitInfo({ __typename: "User", id: ID })).toBe(true);
  expect(isHitInfo({ __typename: "Content", name: "A" })).toBe(true);
  expect(isHitInfo({ __typename: "User", name: "A" })).toBe(false);

  expect(isSometimes({ contents: [{ type: "folder" }] })).toBe(true);
  expect(isSometimes({ name: "Ann", contents: [{ type: "folder", at: AT }] })).toBe(true);
  expect(isSometimes({ contents: [{ type: "folder", at: 1 }] })).toBe(false);
  expect(isSometimes({ contents: [{ at: AT }] })).toBe(false);
  expect(isUnused).toBeUndefined();
});

test.each(["long", "short"])("a guard expects the schema's %s UUIDs", async (format) => {
  const schema = `${printType(createScalars({ format }).UUID)} type Query { id: UUID! }`;
  const { isRow } = await guardsOf(schema, "fragment Row on Query { id }");
  expect(isRow({ id: ID })).toBe(format === "long");
  expect(isRow({ id: "2".repeat(22) })).toBe(format === "short");
});

test("a schema with none of the scalars needs nothing of the gateway", async () => {
  const { path } = await generateWorkspace("type Query { n: Int }", "query count { n }");
  const code = readFileSync(path("api/hooks.ts"), "utf8");
  expect(code).toContain("export function useCountQuery(");
  expect(code).not.toContain("trellis-gateway");
});

test.each([
  ["scalar Money type Query { n: Money }", "query N { n }", "Unknown scalar type Money"],
  [
    "enum Role { a } type Query { role: Role }",
    "fragment Role on Query { role }",
    "isRole would guard both the enum Role and the fragment Role. Rename one.",
  ],
])("%s is refused", async (schema, documents, message) => {
  await expect(generateWorkspace(schema, documents)).rejects.toThrow(message);
});
