import Sqlite from "better-sqlite3";
import { expect, onTestFinished, test, vi } from "vitest";
import { createFolder } from "../../cli/testing/createFolder.ts";
import { runTrellis } from "../../cli/testing/runTrellis.ts";

const SCHEMA = `
datasource db {
  provider = "sqlite"
}
model Note {
  id       Int    @id
  parentId Int?
  parent   Note?  @relation("tree", fields: [parentId], references: [id])
  children Note[] @relation("tree")
  meta     Json?
}`;

/** The first 100 notes each have 101 children, one of which is the note itself. */
const TABLES = `
CREATE TABLE Note (id INTEGER PRIMARY KEY, parentId INTEGER, meta JSONB);
CREATE INDEX Note_parentId ON Note (parentId);
WITH RECURSIVE n(id) AS (SELECT 0 UNION ALL SELECT id + 1 FROM n WHERE id < 10099)
INSERT INTO Note SELECT id, id % 100, NULL FROM n;`;

/** The viewer is the first thing that could use the database, so the config counts its runs. */
const CONFIG = `
import { getHeapStatistics } from "node:v8";
let viewers = 0;
export default {
  models: { Note: { read: true, create: true, subscriptions: true } },
  viewer: () => void viewers++,
  extend: [(builder) => builder.queryFields((t) => ({
    viewers: t.int({ resolve: () => viewers }),
    heapMb: t.float({ resolve: () => getHeapStatistics().heap_size_limit / 2 ** 20 }),
    take: t.boolean({ args: { json: t.arg({ type: "JSON" }) }, resolve: () => true }),
  }))],
};`;

const range = (count: number) => Array.from({ length: count }, (_, n) => n);
const times = (count: number, write) => range(count).map(write).join(" ");
const nest = (depth: number, open: string, core: string, close: string) =>
  open.repeat(depth) + core + close.repeat(depth);
/** The variables are text, since the deepest are too deep for `JSON.stringify`. */
const body = (query: string, variables = "{}") =>
  `{"query":${JSON.stringify(query)},"variables":${variables}}`;

const TAKE = "query ($json: JSON) { take(json: $json) }";
const COUNT = "query ($where: NoteWhere) { notes(where: $where) { totalCount } }";
const fields = (count: number) => times(count, (n) => `a${n}: id`);
const family = (size: number) =>
  `notes(first: 100) { nodes { children(first: 100) { nodes { ${fields(size)} } } } }`;

/** Each request is made at its limit, and then one past it. */
const EDGES = [
  ["maxPageSize", 100, (n) => body(`{ notes(first: ${n}) { nodes { id } } }`)],
  ["maxBodyBytes", 1_000_000, (n) => body("{ __typename }").padEnd(n)],
  ["maxDepth", 20, (n) => body(`{ note(id: 1) { ${nest(n - 2, "parent {", "id", "}")} } }`)],
  [
    "maxDepth",
    20,
    (n) =>
      body(`{ note(id: 1) { ...F0 } } fragment F${n - 2} on Note { id }
        ${times(n - 2, (i) => `fragment F${i} on Note { parent { ...F${i + 1} } }`)}`),
  ],
  ["maxInputDepth", 32, (n) => body(`{ take(json: ${nest(n, "[", "1", "]")}) }`)],
  ["maxInputDepth", 32, (n) => body(TAKE, `{"json":${nest(n, '{"a":', "1", "}")}}`)],
  [
    "maxInputDepth",
    32,
    (n) => body(TAKE.replace("$json)", "[[$json]])"), `{"json":${nest(n - 2, "[", "1", "]")}}`),
  ],
  ["maxInputDepth", 32, (n) => body(COUNT, `{"where":${nest(n - 1, '{"NOT":', "{}", "}")}}`)],
  ["maxListItems", 10_000, (n) => body(COUNT, `{"where":{"id":{"in":[${range(n)}]}}}`)],
  [
    "maxListItems",
    10_000,
    (n) => body(`{ notes(where: { id: { in: [${range(n)}] } }) { totalCount } }`),
  ],
  [
    "maxInputValues",
    20,
    (n) =>
      body(
        `query ($json: JSON) { ${times(n, (i) => `a${i}: take(json: $json)`)} }`,
        `{"json":[${range(9998)}]}`,
      ),
  ],
  [
    "maxCost",
    50_000,
    // 100 rows, 10,000 that count 4 times for their width, and 9,900. Skipping 100 adds one.
    (n) =>
      body(`{ notes(first: 100, skip: ${(n - 50_000) * 100}) { nodes {
        a: children(first: 100) { nodes { ${fields(200)} } }
        b: children(first: 99) { nodes { id } } } } }`),
  ],
  ["maxFields", 5000, (n) => body(`{ note(id: 1) { ${fields(n - 1)} } }`)],
  [
    "maxTokens",
    50_000,
    (n) => body(`{ take(json: [${times(5, () => `[${range(9000)}]`)} ${range(n - 45_019)}]) }`),
  ],
];

/** What would overflow a stack, fill the heap or take minutes, with the limit that stops it. */
const FLOODS = [
  ["braces", "maxDepth", body(nest(300_000, "{a", "", "}"))],
  ["inline fragments", "maxDepth", body(`{ ${nest(150_000, "...{", "id", "}")} }`)],
  ["brackets", "maxInputDepth", body(`{ take(json: ${nest(400_000, "[", "", "]")}) }`)],
  ["a type", "maxInputDepth", body(`query ($a: ${nest(400_000, "[", "Int", "]")}) { take }`)],
  ["a variable", "maxInputDepth", body(TAKE, `{"json":${nest(400_000, "[", "", "]")}}`)],
  ["an undeclared variable", "maxInputDepth", body(TAKE, `{"x":${nest(400_000, "[", "", "]")}}`)],
  [
    "extensions",
    "maxInputDepth",
    `{"query":"{take}","extensions":{"x":${nest(400_000, "[", "", "]")}}}`,
  ],
  ["fields", "maxTokens", body(`{ ${"take ".repeat(190_000)} }`)],
  [
    "a chain of fragments",
    "maxDepth",
    body(`{ ...F0 } ${times(6000, (n) => `fragment F${n} on Query { ...F${n + 1} }`)}`),
  ],
  [
    "fragments that double",
    "maxFields",
    body(`{ note(id: 1) { ...F0 } } fragment F18 on Note { id }
      ${times(18, (n) => `fragment F${n} on Note { ${times(9, (i) => `a${i}: parent { ...F${n + 1} }`)} }`)}`),
  ],
  [
    "operations that share a fragment",
    "maxInputValues",
    body(
      `${times(2000, (n) => `query Q${n} { ...F }`)} fragment F on Query { take(json: [${"$a ".repeat(9000)}]) }`,
    ).replace("{", '{"operationName":"Q0",'),
  ],
  [
    "a variable that is used over and over",
    "maxInputValues",
    body(
      `query ($w: NoteWhere!) { notes(where: { OR: [${"$w ".repeat(9000)}] }) { totalCount } }`,
      `{"w":{"id":{"in":[${range(9000)}]}}}`,
    ),
  ],
  ["wide rows", "maxCost", body(`{ ${family(4000)} }`)],
  ["a long alias", "maxCost", body(`{ ${family(1).replace("a0", "a".repeat(900_000))} }`)],
  [
    "a subscription",
    "maxCost",
    body(`subscription { ${family(4000).replace("notes", "liveNotes")} }`),
  ],
  [
    "rows to create",
    "maxCost",
    body(
      "mutation ($data: [NoteCreateInput!]!) { createNotes(data: $data) { children { nodes { id } } } }",
      JSON.stringify({ data: range(5000).map((id) => ({ id })) }),
    ),
  ],
];

/** Within every limit, but made to keep validation or its errors busy. */
const MISTAKES = [
  ["one field, again and again", body(`{ ${"notes { totalCount } ".repeat(2400)} }`)],
  ["fields that clash", body(`{ ${times(4000, (n) => `a: take(json: ${n})`)} }`)],
  [
    "many fragments in one place",
    body(
      `{ ${times(2400, (n) => `...F${n}`)} } ${times(2400, (n) => `fragment F${n} on Query { take }`)}`,
    ),
  ],
  ["a cycle", body("{ ...A } fragment A on Query { ...B } fragment B on Query { ...A }")],
  ["directives", body(`{ take ${"@skip ".repeat(24_000)} }`)],
  ["variables", body(`query (${times(12_000, (n) => `$a${n}: Int`)}) { take }`)],
  [
    "errors after many lines",
    body(`${"\n".repeat(400_000)}{ take(${"json: 1 ".repeat(15_000)}) }`),
  ],
  ["comments", body(`${"#\n".repeat(300_000)}{ nothing }`)],
  [
    "types to suggest",
    body(
      `${times(12_000, (n) => `scalar ${"T".repeat(50)}${n}`)} query (${times(99, (n) => `$a${n}: ${"T".repeat(52)}`)}) { take }`,
    ),
  ],
  [
    "bad values",
    body(
      COUNT,
      JSON.stringify({ where: { OR: Array(19).fill({ id: { in: Array(10_000).fill("") } }) } }),
    ),
  ],
  [
    "unknown keys",
    body(
      COUNT,
      JSON.stringify({ where: Object.fromEntries(range(80_000).map((n) => [`k${n}`, 0])) }),
    ),
  ],
];

test("a gateway with a 512 MB heap serves input at each limit, and refuses what is past it", async () => {
  const folder = createFolder({
    ".env": "DATABASE_URL=file:notes.db",
    "prisma/schema.prisma": SCHEMA,
    "trellis.config.ts": CONFIG,
  });
  new Sqlite(folder.path("notes.db")).exec(TABLES).close();
  vi.stubEnv("NODE_OPTIONS", "--max-old-space-size=512");
  onTestFinished(() => void vi.unstubAllEnvs());
  const trellis = runTrellis(folder.root, "start", "--host", "127.0.0.1", "--port", "0");
  const { endpoint } = await trellis.serving();

  async function post(text: string) {
    const headers = { "content-type": "application/json" };
    const response = await fetch(endpoint, { method: "POST", headers, body: text });
    return { status: response.status, ...(await response.json()) };
  }
  const viewers = async () => (await post(body("{ viewers }"))).data.viewers;
  async function expectRefusal(title: string, limit: string, text: string) {
    const before = await viewers();
    const { status, data, errors } = await post(text);
    const limits = errors?.map(({ extensions }) => extensions.limit);
    expect.soft([data, limits], title).toEqual([undefined, [limit]]);
    expect.soft(status, title).toBeLessThan(500);
    expect.soft(await viewers(), title).toBe(before + 1);
  }

  // The young generation comes on top of the 512.
  expect((await post(body("{ heapMb }"))).data.heapMb).toBeLessThan(600);

  for (const [limit, most, write] of EDGES) {
    const title = write(most).slice(0, 80);
    expect.soft((await post(write(most))).errors, title).toBeUndefined();
    await expectRefusal(title, limit, write(most + 1));
  }
  for (const [title, limit, text] of FLOODS) await expectRefusal(title, limit, text);
  for (const [title, text] of MISTAKES) {
    const { status, errors } = await post(text);
    expect.soft(status, title).toBeLessThan(500);
    expect.soft(errors?.[0].extensions.code, title).toMatch(/^(BAD_REQUEST|VALIDATION_ERROR)$/);
    expect.soft(errors?.[0].extensions.limit, title).toBeUndefined();
  }
  expect(await trellis.stop()).toMatchObject({ code: 0 });
});
