import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { JWT, sign } from "../features/credentials/testing/sendWith.ts";
import { sqlite } from "../testing/databases.ts";
import { useGateway } from "../testing/startGateway.ts";

// Every feature is on at once here. Each has tests of its own beside it.

const NOTES = "query Notes($first: Int) { notes(first: $first) { nodes { id } } }";
const LIVE = "subscription ($first: Int) { liveNotes(first: $first) { nodes { id } } }";
const ATTACH = "mutation ($file: Upload!) { attach(file: $file) }";
const ADD = "mutation Add($data: NoteCreateInput!) { createNote(data: $data) { id } }";
const BY =
  "query By($author: String!) { notes(where: { author: { equals: $author } }) { totalCount } }";

const root = mkdtempSync(join(tmpdir(), "trellis-test-"));
afterAll(() => rmSync(root, { recursive: true }));
writeFileSync(join(root, "manifest.json"), JSON.stringify({ NOTES, LIVE, ATTACH }));
writeFileSync(join(root, "rest.graphql"), NOTES + ADD + BY);

let attached = 0;
const own = (viewer) => viewer && { author: viewer.name };
const gateway = useGateway(
  sqlite,
  "model Note {\n id Int @id\n author String\n}",
  {
    models: {
      Note: {
        read: own,
        create: own,
        subscriptions: true,
        scopes: { read: "read", write: "write" },
      },
    },
    credentials: {
      scopes: { read: "Read notes", write: "Write notes" },
      jwt: { ...JWT, viewer: ({ sub }) => ({ name: sub }) },
    },
    extend: [
      (builder) =>
        builder.mutationField("attach", (t) =>
          t.int({
            args: { file: t.arg({ type: "Upload", required: true }) },
            resolve(_root, _args, { responseHeaders }) {
              responseHeaders.append("set-cookie", "a=1");
              responseHeaders.append("set-cookie", "b=2");
              return ++attached;
            },
          }),
        ),
    ],
    cache: { defaultTtlSeconds: 3600 },
    rateLimit: { windowSeconds: 3600 },
    idempotency: true,
    persistedOperations: { manifest: "manifest.json", allowList: true },
    rest: {
      operations: "rest.graphql",
      routes: {
        "GET /notes": "Notes",
        "GET /count": "By",
        "GET /authors/{author}": "By",
        "POST /notes": { operation: "Add", body: "data", status: 201 },
      },
    },
    cors: { origins: ["https://app.example"] },
    graphiql: true,
  },
  { root },
);
beforeAll(() => gateway.db.$unguarded.note.create({ data: { id: 1, author: "ann" } }));

const as = async (sub, scope?) => ({ authorization: `Bearer ${await sign({ sub, scope })}` });
const call = (path, headers, body?) =>
  fetch(gateway.origin + path, { method: body ? "POST" : "GET", headers, body });

test.each(["/rest/notes", "/graphql?documentId=NOTES"])(
  "neither the cache nor an ETag gives one viewer's %s to another",
  async (path) => {
    const etag = (await call(path, await as("ann"))).headers.get("etag");
    const ask = async (headers) => call(path, { ...headers, "if-none-match": etag });
    const again = await ask(await as("ann"));
    expect([again.status, again.headers.get("cache-status")]).toEqual([304, "Trellis; hit"]);
    expect(again.headers.get("ratelimit")).toMatch(/^"cost";r=/);
    expect(again.headers.get("cache-control")).toBe("private, no-cache");
    for (const other of [await as("bo"), {}])
      expect(await (await ask(other)).text()).toContain('"nodes":[]');
    expect((await ask(await as("ann", "write"))).status).toBe(403);
  },
);

test("a route's retry is replayed to its own caller, and its write outdates the cache", async () => {
  const notes = async () => (await (await call("/rest/notes", await as("cy"))).json()).nodes;
  const add = async (caller) => {
    const headers = { ...caller, "content-type": "application/json", "idempotency-key": "k" };
    const response = await call("/rest/notes", headers, '{ "id": 2, "author": "cy" }');
    return [response.status, response.headers.has("idempotent-replayed")];
  };
  expect(await notes()).toEqual([]);
  expect(await add(await as("cy"))).toEqual([201, false]);
  expect(await add(await as("cy"))).toEqual([201, true]);
  expect(await add(await as("cy", "read"))).toEqual([403, false]);
  expect(await add({})).toEqual([401, false]);
  expect(await notes()).toEqual([{ id: 2 }]);
});

test("an upload passes the allow-list, and runs once with all of its cookies", async () => {
  const upload = (operation, text) => {
    const form = new FormData();
    form.set("operations", JSON.stringify({ ...operation, variables: { file: null } }));
    form.set("map", '{ "0": ["variables.file"] }');
    form.set("0", new File([text], "a.txt"));
    return call("/graphql", { "idempotency-key": "upload" }, form);
  };
  expect((await upload({ query: ATTACH.replace("attach", "a: attach") }, "one")).status).toBe(403);
  for (const operation of [{ query: ATTACH }, { documentId: "ATTACH" }]) {
    const response = await upload(operation, "one");
    expect(response.headers.getSetCookie()).toEqual(["a=1", "b=2"]);
    expect((await response.json()).data).toEqual({ attach: 1 });
  }
  expect((await upload({ query: ATTACH }, "two")).status).toBe(422);
});

test("a subscription by GET meets the allow-list, the limits and the scopes", async () => {
  const firstEvent = async (search, caller) => {
    const { body } = await call(`/graphql?${search}`, { ...caller, accept: "text/event-stream" });
    let text = "";
    for await (const chunk of body.pipeThrough(new TextDecoderStream())) {
      const [, json] = /^data: (.+)\n/m.exec((text += chunk)) ?? [];
      if (json) return JSON.parse(json);
    }
  };
  const refusal = async (...args) => (await firstEvent(...args)).errors[0].extensions;
  const ann = await as("ann", "read");
  expect((await firstEvent("documentId=LIVE", ann)).data.liveNotes.nodes).toEqual([{ id: 1 }]);
  expect(await refusal("query=subscription{liveNotes{totalCount}}", ann)).toEqual({
    code: "FORBIDDEN",
  });
  expect(await refusal('documentId=LIVE&variables={"first":101}', ann)).toMatchObject({
    limit: "maxPageSize",
  });
  expect(await refusal("documentId=LIVE", await as("ann", "write"))).toMatchObject({
    missingScopes: ["read"],
  });
});

test.each([
  "/count?author=/health/live",
  "/count?author=/health/ready",
  "/count?author=*/health/ready",
  "/count?author=/graphql",
  "/authors/graphql",
])("the route %s is taken for none of the gateway's own paths", async (path) => {
  const response = await call(`/rest${path}`, { accept: "text/html" });
  expect((await response.text()).slice(0, 100)).toBe('{"totalCount":0}');
});

test("parameters of the wrong kind are never the server's fault", async () => {
  const headers = { "content-type": "application/json", "idempotency-key": "odd" };
  const deep = "[".repeat(20_000) + "]".repeat(20_000);
  for (const value of [
    "null",
    "1e999",
    '""',
    "[]",
    "[null]",
    '{"__proto__":1}',
    '{"toString":1}',
    deep,
  ]) {
    for (const [path, body] of [
      ["/graphql", value],
      ["/graphql", `{"query":${value}}`],
      ["/graphql", `{"documentId":${value}}`],
      ["/graphql", `{"extensions":{"persistedQuery":${value}}}`],
      ...["variables", "extensions", "operationName"].map((key) => [
        "/graphql",
        `{"documentId":"ATTACH","${key}":${value}}`,
      ]),
      ["/graphql", `{"documentId":"ATTACH","variables":{"file":${value}}}`],
      ["/graphql", `{"documentId":"ATTACH","variables":{"unused":${value}}}`],
      ["/graphql", `{"documentId":"NOTES","variables":{"first":${value}}}`],
      ["/graphql", `{"documentId":"NOTES","variables":{"unused":${value}}}`],
      ["/rest/notes", value],
      ["/rest/notes", `{"id":${value},"author":${value}}`],
    ])
      expect
        .soft((await call(path, headers, body)).status, path + body.slice(0, 80))
        .toBeLessThan(500);
  }
});
