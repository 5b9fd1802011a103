import { createHash } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ApolloClient, gql, HttpLink, InMemoryCache } from "@apollo/client";
import { PersistedQueryLink } from "@apollo/client/link/persisted-queries";
import { afterAll, describe, expect, test } from "vitest";
import { createFolder } from "../../cli/testing/createFolder.ts";
import { parseConfig } from "../../startup/parseConfig.ts";
import { sqlite } from "../../testing/databases.ts";
import { useGateway } from "../../testing/startGateway.ts";
import { readManifests } from "./readManifests.ts";

const MODELS = "model Note {\n id Int @id\n text String\n}";
const sha256 = (text: string) => createHash("sha256").update(text).digest("hex");
const hashed = (text: string) => ({
  extensions: { persistedQuery: { version: 1, sha256Hash: sha256(text) } },
});

const NOTES =
  "query Notes { notes { nodes { ...Id ...Text } } } fragment Id on Note { id } fragment Text on Note { text }";
const ADD = 'mutation Add { createNote(data: { id: 1, text: "a" }) { id } }';
const COUNT = "query Count { notes { totalCount } }";

const root = mkdtempSync(join(tmpdir(), "trellis-test-"));
afterAll(() => rmSync(root, { recursive: true }));
writeFileSync(join(root, "new.json"), JSON.stringify({ [`sha256:${sha256(NOTES)}`]: NOTES }));
writeFileSync(join(root, "old.json"), JSON.stringify({ operations: [{ id: "add", body: ADD }] }));
writeFileSync(join(root, "count.graphql"), COUNT);

/** The status, and the data or the error's code. */
async function send({ origin }, params, method = "POST") {
  const text = (value) => (typeof value === "string" ? value : JSON.stringify(value));
  const search = () => new URLSearchParams(Object.entries(params).map(([k, v]) => [k, text(v)]));
  const response = await (method === "GET"
    ? fetch(`${origin}/graphql?${search()}`)
    : fetch(`${origin}/graphql`, {
        method,
        headers: { "content-type": "application/json" },
        body: JSON.stringify(params),
      }));
  const { data, errors } = await response.json();
  return [response.status, errors?.[0].extensions.code ?? data];
}

/** Each request that Apollo Client makes for a query, and then its data. */
async function askApollo({ origin }, query: string) {
  const requests = [];
  const http = new HttpLink({
    uri: `${origin}/graphql`,
    fetch(url, init) {
      const hasText = /[?&]query=|"query":/.test(url + (init.body ?? ""));
      requests.push(`${init.method} ${hasText ? "text" : "hash"}`);
      return fetch(url, init);
    },
  });
  const link = new PersistedQueryLink({ sha256, useGETForHashedQueries: true }).concat(http);
  const { data } = await new ApolloClient({ link, cache: new InMemoryCache() }).query({
    query: gql(query),
  });
  return { requests, data };
}

const MISS = [200, "PERSISTED_QUERY_NOT_FOUND"];

describe("without persisted operations", () => {
  const gateway = useGateway(sqlite, MODELS, { rateLimit: { badRequests: 1 } });

  test("Apollo Client falls back on the text, which is no bad request", async () => {
    expect(await send(gateway, hashed(COUNT))).toEqual([200, "PERSISTED_QUERY_NOT_SUPPORTED"]);
    expect(await askApollo(gateway, COUNT)).toEqual({
      requests: ["GET hash", "POST text"],
      data: { notes: { __typename: "NoteConnection", totalCount: 0 } },
    });
  });
});

describe("automatic persisted queries", () => {
  const gateway = useGateway(sqlite, MODELS, {
    persistedOperations: { automatic: { maxBytes: 1000 } },
  });

  test("Apollo Client sends the text once", async () => {
    const data = { notes: { __typename: "NoteConnection", totalCount: 0 } };
    expect(await askApollo(gateway, COUNT)).toEqual({ requests: ["GET hash", "POST text"], data });
    expect(await askApollo(gateway, COUNT)).toEqual({ requests: ["GET hash"], data });
  });

  test("a text cannot take another's hash", async () => {
    const honest = hashed("{ honest: __typename }");
    expect(await send(gateway, { query: ADD, ...honest })).toEqual([400, "BAD_REQUEST"]);
    expect(await send(gateway, honest)).toEqual(MISS);
  });

  test("the least recently used are forgotten, and one too large still runs", async () => {
    const texts = [..."abcdef"].map((alias) => `{ ${alias}: __typename }`);
    for (const query of texts) await send(gateway, { query, ...hashed(query) });
    expect(await send(gateway, hashed(texts[0]))).toEqual(MISS);
    expect(await send(gateway, hashed(texts[5]))).toEqual([200, { f: "Query" }]);

    const query = texts[0].padEnd(1000);
    expect(await send(gateway, { query, ...hashed(query) })).toEqual([200, { a: "Query" }]);
    expect(await send(gateway, hashed(query))).toEqual(MISS);
  });

  test.each([
    null,
    {},
    { query: 1 },
    { documentId: 1 },
    { extensions: "text" },
    { extensions: { persistedQuery: "text" } },
    { extensions: { persistedQuery: { version: 2, sha256Hash: "a" } } },
    { extensions: { persistedQuery: { version: 1, sha256Hash: ["a"] } } },
  ])("%j is a bad request", async (params) => {
    expect((await send(gateway, params))[1]).toBe("BAD_REQUEST");
  });
});

describe("an allow-list", () => {
  const config = {
    persistedOperations: { manifest: ["new.json", "old.json"], allowList: true },
    rest: { operations: "count.graphql", routes: { "GET /count": "Count" } },
  };
  const gateway = useGateway(sqlite, MODELS, config, { root });
  const NONE = [200, { notes: { nodes: [] } }];
  const REFUSED = [403, "FORBIDDEN"];

  test.each(["GET", "POST"])("a %s names an operation by its id", async (method) => {
    expect(await send(gateway, hashed(NOTES), method)).toEqual(NONE);
    expect(await send(gateway, { documentId: `sha256:${sha256(NOTES)}` }, method)).toEqual(NONE);
    expect(await send(gateway, { documentId: "constructor" }, method)).toEqual(MISS);
  });

  test("a GET runs no mutation", async () => {
    expect(await send(gateway, { documentId: "add" }, "GET")).toEqual([405, "BAD_REQUEST"]);
  });

  test("a listed operation passes however it is printed", async () => {
    const query = `fragment Text on Note { text } # A comment.
      query Notes { notes { nodes { ...Id, ...Text } } } fragment Id on Note { id }`;
    expect(await send(gateway, { query })).toEqual(NONE);
    expect((await askApollo(gateway, NOTES)).requests).toEqual(["GET hash", "POST text"]);
    expect((await askApollo(gateway, NOTES)).requests).toEqual(["GET hash"]);
  });

  test.each([
    COUNT,
    "{ __typename }",
    "{ __schema { types { name } } }",
    "{",
    "{a".repeat(450) + "}".repeat(450),
    NOTES.replace("{ id }", "{ id __typename: text }"),
    NOTES.replace("notes", "notes(first: 1)"),
    `${NOTES} ${ADD}`,
    NOTES.replace("{ id }", `{ id ${"__typename ".repeat(200)}}`),
  ])("case %# is refused, and a hash does not get it in", async (query) => {
    expect(await send(gateway, { query })).toEqual(REFUSED);
    expect(await send(gateway, { query, documentId: sha256(NOTES) })).toEqual(REFUSED);
    expect(await send(gateway, { query, ...hashed(query) })).toEqual(REFUSED);
    expect(await send(gateway, hashed(query))).toEqual(MISS);
  });

  test("a REST route passes", async () => {
    expect(await (await fetch(`${gateway.origin}/rest/count`)).json()).toEqual({ totalCount: 0 });
  });
});

test("an allow-list needs a manifest", () => {
  expect(() => parseConfig({ models: {}, persistedOperations: { allowList: true } })).toThrow(
    "config.persistedOperations.allowList: needs a manifest",
  );
});

test.each([
  [undefined, "b.json is missing. Run trellis generate."],
  ["{", "b.json is not JSON"],
  ['{ "a": 1 }', "b.json is neither an object of operations by id, nor Apollo's manifest."],
  ['{ "b": "{" }', "b.json has an operation, b, that does not parse"],
  ['{ "a": "{ b }" }', "b.json gives the id a a second operation."],
])("the manifest %s is refused", (text, message) => {
  const { root } = createFolder({ "a.json": '{ "a": "{ a }" }', ...(text && { "b.json": text }) });
  expect(() => readManifests(root, ["a.json", "b.json"])).toThrow(message);
});
