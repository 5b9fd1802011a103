import { beforeAll, expect, test } from "vitest";
import { sqlite } from "../../testing/databases.ts";
import { OPEN, useGateway } from "../../testing/startGateway.ts";

const gateway = useGateway(sqlite, "model Note {\n id Int @id\n owner Int\n}", {
  models: { Note: { ...OPEN, read: (viewer) => viewer && { owner: viewer.id } } },
  cors: { origins: ["https://app.example"] },
  extend: [
    (builder) =>
      builder.queryField("motto", (t) =>
        t.string({
          resolve(_root, _args, { responseHeaders }) {
            responseHeaders.set("cache-control", "max-age=60");
            responseHeaders.append("set-cookie", "a=1");
            responseHeaders.append("set-cookie", "b=2");
            return "Onward";
          },
        }),
      ),
  ],
});
const add = (id: number, owner: number) =>
  gateway.db.$unguarded.note.create({ data: { id, owner } });
beforeAll(() => add(1, 1));

const NOTES = "{ notes { nodes { id } } }";
const get = (query: string, id: number, headers = {}) =>
  fetch(`${gateway.origin}/graphql?${new URLSearchParams({ query })}`, {
    headers: { "x-viewer": JSON.stringify({ id }), ...headers },
  });

test("a tag holds for one viewer's answer, until that changes", async () => {
  const first = await get(NOTES, 1);
  const etag = first.headers.get("etag");
  expect(etag).toMatch(/^W\/"[\w-]+"$/);
  const known = { "if-none-match": `"other", ${etag}`, origin: "https://app.example" };

  const again = await get(NOTES, 1, known);
  expect([again.status, await again.text()]).toEqual([304, ""]);
  expect(again.headers.get("access-control-allow-origin")).toBe(known.origin);
  for (const { headers } of [first, again]) {
    expect([headers.get("etag"), headers.get("cache-control")]).toEqual([
      etag,
      "private, no-cache",
    ]);
    expect(headers.get("vary").split(", ").sort()).toEqual([
      "Accept",
      "Authorization",
      "Cookie",
      "Origin",
    ]);
  }

  expect((await (await get(NOTES, 2, known)).json()).data.notes.nodes).toEqual([]);
  await add(2, 2);
  expect((await get(NOTES, 1, known)).status).toBe(304);
  await add(3, 1);
  expect((await (await get(NOTES, 1, known)).json()).data.notes.nodes).toHaveLength(2);
});

test.each(["{ nothing }", '{ notes(after: "a") { nodes { id } } }'])(
  "the error of %s is not kept",
  async (query) => {
    const { status, headers } = await get(query, 1, { "if-none-match": "*" });
    expect(status).not.toBe(304);
    expect([headers.get("etag"), headers.get("cache-control")]).toEqual([null, "no-store"]);
  },
);

test("a resolver's own headers stand, also on a 304", async () => {
  const { status, headers } = await get("{ motto }", 1, { "if-none-match": "*" });
  expect([status, headers.get("cache-control")]).toEqual([304, "max-age=60"]);
  expect(headers.getSetCookie()).toEqual(["a=1", "b=2"]);
});
