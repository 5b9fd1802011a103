import { once } from "node:events";
import express from "express";
import Fastify from "fastify";
import { beforeAll, describe, expect, test } from "vitest";
import {
  ANN,
  callAt,
  CONFIG,
  counters,
  idOf,
  MODELS,
  ROOT,
  seed,
} from "../../features/rest/testing/blog.ts";
import { assembleGateway } from "../../startup/assembleGateway.ts";
import { connect, IN_MEMORY } from "../../startup/createGateway.ts";
import { blueprintOf } from "../../testing/startGateway.ts";
import { createLogger } from "../log/createLogger.ts";

let gateway;
beforeAll(async () => {
  const blueprint = blueprintOf("sqlite", MODELS, CONFIG);
  const resources = { root: ROOT, logger: createLogger() };
  const database = await connect(blueprint, { ...resources, databaseUrl: IN_MEMORY });
  gateway = assembleGateway(blueprint, { ...resources, database });
  await seed(gateway.db);
  return () => gateway.close().finally(() => database.close());
});

async function inExpress(prefix: string, ...before) {
  const app = express().set("query parser", before.length > 0 ? "extended" : "simple");
  const server = app.use(prefix, ...before, gateway.listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  return server;
}

const HOSTS = {
  Express: (prefix) => inExpress(prefix),
  "Express with parsers": (prefix) => inExpress(prefix, express.json(), express.urlencoded()),
  async Fastify(prefix) {
    const app = Fastify().all(`${prefix}/*`, gateway.handler);
    await app.listen({ port: 0, host: "127.0.0.1" });
    return app.server;
  },
};

// This prefix holds the base path.
const PREFIX = "/rest/v1";

describe.each(Object.keys(HOSTS))("under a prefix in %s", (host) => {
  let base: string;
  beforeAll(async () => {
    const server = await HOSTS[host](PREFIX);
    base = `http://127.0.0.1:${server.address().port}${PREFIX}`;
    return () => (server.closeAllConnections(), void server.close());
  });
  const call = (line, body?, headers?) => callAt(`${base}/rest`, line, body, headers);

  test("the query string is read as it was sent", async () => {
    expect((await call("GET /echo?words=a,b&words=c")).body).toEqual({ words: ["a,b", "c"] });
    expect((await call("GET /echo?word=a&word=b")).status).toBe(400);
    expect((await call("GET /posts?where[title][equals]=Beta")).body.nodes).toHaveLength(1);
  });

  test("a body is read, be it full, empty or absent", async () => {
    const path = `/posts/${idOf(5)}`;
    expect((await call("POST /posts", { id: idOf(5), title: "New" }, ANN)).status).toBe(201);
    expect((await call(`PATCH ${path}`, { title: "Newer" }, ANN)).body).toEqual({ title: "Newer" });
    expect((await call(`PATCH ${path}`, {}, ANN)).body).toEqual({ title: "Newer" });
    expect((await call(`DELETE ${path}`, undefined, ANN)).status).toBe(204);
    expect((await call("POST /pings")).body).toBe(counters.pings);
  });

  test("a form is refused", async () => {
    const form = { "content-type": "application/x-www-form-urlencoded", ...ANN };
    expect((await call("POST /posts", "title=Forged", form)).status).toBe(415);
  });

  test("the document and GraphQL are there too", async () => {
    expect((await call("GET /openapi.json")).body.openapi).toBe("3.1.0");
    const { body } = await callAt(base, "POST /graphql", { query: "{ __typename }" });
    expect(body.data).toEqual({ __typename: "Query" });
  });
});

test("the fetch handler takes a standard request", async () => {
  const url = "http://localhost/api/rest/posts/search";
  const headers = { "content-type": "application/json" };
  const search = await gateway.fetch(
    new Request(url, { method: "POST", headers, body: '{"first":1}' }),
  );
  expect((await search.json()).nodes).toHaveLength(1);
  const echo = await gateway.fetch(
    new Request("http://localhost/api/rest/echo?numbers=1&numbers=2"),
  );
  expect(await echo.json()).toEqual({ numbers: [1, 2] });
});
