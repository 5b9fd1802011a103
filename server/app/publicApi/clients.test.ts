// Clients that know nothing of Trellis.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { ApolloClient, gql, HttpLink, InMemoryCache } from "@apollo/client";
import { PersistedQueryLink } from "@apollo/client/link/persisted-queries";
import { Validator } from "@seriousme/openapi-schema-validator";
import openapiTypescript, { astToString } from "openapi-typescript";
import { beforeAll, expect, test } from "vitest";
import { importModule } from "../../gateway/model/config/importModule.ts";
import { compile, createProject } from "../../gateway/testing/compile.ts";
import { SCOPES } from "../scopes.ts";
import { NUMBER } from "../testing/actionsOf.ts";
import { useEmbeddedPlatform } from "../testing/describePlatform.ts";
import { takeAttempt } from "../testing/newCourse.ts";
import { rest } from "./rest.ts";

const platform = useEmbeddedPlatform();
let user, headers;

beforeAll(async () => {
  user = await platform.newUser();
  const { secret } = await user.does(
    "createApiKey",
    { name: "All", scopes: Object.keys(SCOPES) },
    "secret",
  );
  headers = { authorization: `Bearer ${secret}`, "content-type": "application/json" };
});

const openApi = async () => (await fetch(`${platform.origin}/rest/openapi.json`)).json();

test("fetch pages through a list, and is told the cost and what is left", async () => {
  for (const name of ["page 1", "page 2", "page 3"]) await user.creates({ name });
  const query = `query ($after: String) {
    myContents(first: 2, after: $after) { nodes { name } pageInfo { hasNextPage endCursor } }
  }`;
  const names = [];
  for (let pageInfo = { hasNextPage: true }; pageInfo.hasNextPage;) {
    const body = JSON.stringify({ query, variables: { after: pageInfo.endCursor } });
    const response = await fetch(`${platform.origin}/graphql`, { method: "POST", headers, body });
    const { data, extensions } = await response.json();
    expect(extensions.cost).toBe(2);
    expect(response.headers.get("ratelimit")).toMatch(/^"cost";r=\d+;t=\d+/);
    names.push(...data.myContents.nodes.map(({ name }) => name));
    ({ pageInfo } = data.myContents);
  }
  expect(names).toEqual(["page 1", "page 2", "page 3"]);
});

test("fetch runs an operation of the page's by its hash", async () => {
  const manifest = JSON.parse(
    readFileSync(new URL("../../../web/src/generated/operations.json", import.meta.url)),
  );
  const id = Object.keys(manifest).find((id) => /^query Me\b/m.test(manifest[id]));
  const { data } = await (await user.fetch(`/graphql?documentId=${id}`)).json();
  expect(data.me.userId).toBe(user.userId);
});

test("Apollo Client sends a query's text once, and then its hash", async () => {
  const methods = [];
  const link = new PersistedQueryLink({
    sha256: (text) => createHash("sha256").update(text).digest("hex"),
    useGETForHashedQueries: true,
  }).concat(
    new HttpLink({
      uri: `${platform.origin}/graphql`,
      headers,
      fetch: (url, init) => (methods.push(init.method), fetch(url, init)),
    }),
  );
  const client = new ApolloClient({ link, cache: new InMemoryCache() });
  const ask = () =>
    client.query({ query: gql("query Mine { me { email } }"), fetchPolicy: "no-cache" });
  for (const { data } of [await ask(), await ask()]) expect(data.me.email).toBe(user.email);
  expect(methods).toEqual(["GET", "POST", "GET"]);
});

test("fetch takes a document to a graded assignment, by every REST route", async () => {
  const called = new Set();
  const ids = { userId: user.userId };
  async function call(route, body, search = "") {
    called.add(route);
    const [method, path] = route.replace(/{(\w+)}/, (_, name) => ids[name]).split(" ");
    const init = { method, headers, body: JSON.stringify(body) };
    const response = await fetch(`${platform.origin}/rest${path}${search}`, init);
    const answer = await response.json();
    expect([response.status, answer.errors]).toEqual([method === "POST" ? 201 : 200, undefined]);
    return answer;
  }

  expect(await call("GET /me")).toMatchObject({ email: user.email });
  ids.contentId = (await call("POST /contents", { type: "singleDoc", name: "Draft" })).contentId;
  await call("PATCH /contents/{contentId}", { name: "Limits" });
  await call("PUT /contents/{contentId}/document", {
    baseRevision: 0,
    body: "Text",
    questions: [NUMBER],
  });
  await call("PUT /contents/{contentId}/visibility", { visibility: "public" });
  expect(await call("GET /contents/{contentId}")).toMatchObject({
    name: "Limits",
    body: "Text",
    questions: { nodes: [NUMBER] },
  });
  expect(await call("GET /users/{userId}")).toMatchObject({ numCommunity: 1 });
  expect((await call("GET /contents", undefined, "?search=LIM&types=singleDoc")).totalCount).toBe(
    1,
  );
  expect((await call("GET /library")).nodes).toEqual([]);

  const { contentId } = await call("POST /contents/{contentId}/remixes", {});
  await call("DELETE /contents/{contentId}");
  expect((await call("GET /me/contents")).nodes.at(-1)).toMatchObject({
    contentId,
    name: "Limits",
  });

  ids.courseId = (await call("POST /courses", { name: "Course" })).courseId;
  await call("POST /courses/{courseId}/assignments", {
    contentId,
    closesAt: "2999-01-01T07:00:00-05:00",
  });
  const [{ assignmentId, closesAt }] = (await call("GET /courses/{courseId}/assignments")).nodes;
  expect(closesAt).toBe("2999-01-01T12:00:00.000Z");
  const student = await platform.newUser();
  await student.does("joinCourse", { code: (await call("GET /courses")).nodes[0].joinCode });
  await takeAttempt(student, assignmentId, "+");
  expect((await call("GET /courses/{courseId}/grades")).nodes).toMatchObject([
    { assignmentId, score: 1 },
  ]);

  expect(called).toEqual(new Set(Object.keys(rest.routes)));
});

test("an independent validator accepts the OpenAPI document", async () => {
  expect(await new Validator().validate(await openApi())).toEqual({ valid: true });
});

const CLIENT = `
  import createClient from "openapi-fetch";
  import type { paths } from "./api.ts";

  export default async (baseUrl: string, headers: Record<string, string>) => {
    const client = createClient<paths>({ baseUrl, headers });
    const created = await client.POST("/contents", { body: { type: "singleDoc", name: "Typed" } });
    const params = { path: { contentId: created.data!.contentId } };
    const body = { baseRevision: 0, body: "Text", questions: [] };
    const saved = await client.PUT("/contents/{contentId}/document", { params, body });
    const stale = await client.PUT("/contents/{contentId}/document", { params, body });
    const found = await client.GET("/contents", { params: { query: { search: "typed", types: ["singleDoc", "folder"] } } });
    // @ts-expect-error There is no such type.
    const refused = await client.POST("/contents", { body: { type: "poem", name: "Typed" } });
    return [
      saved.data?.revision satisfies number | undefined,
      [stale.response.status, stale.error?.errors[0]?.extensions.code],
      found.data?.nodes.map(({ name }) => name),
      refused.response.status,
    ];
  };`;

test("a client from openapi-typescript compiles and works", async () => {
  const { root, path } = createProject({
    "api.ts": astToString(await openapiTypescript(await openApi())),
    "client.ts": CLIENT,
  });
  expect(compile(root, ["client.ts"], { types: [] }).faults).toEqual([]);
  const { value: run } = await importModule(path("client.ts"), {});
  expect(await run(`${platform.origin}/rest`, headers)).toEqual([
    1,
    [409, "CONFLICT"],
    ["Typed"],
    400,
  ]);
});
