import { randomBytes } from "node:crypto";
import { graphql, parse, subscribe } from "graphql";
import { createYoga } from "graphql-yoga";
import { pino } from "pino";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { createFolder } from "../cli/testing/createFolder.ts";
import { sqlite } from "../testing/databases.ts";
import { startGateway, useGateway } from "../testing/startGateway.ts";
import { assembleGateway } from "./assembleGateway.ts";

const MODELS = `
  model Post {
    id       Int      @id
    authorId Int
    views    BigInt
    at       DateTime
  }`;
const ann = { id: 1 };
const own = (viewer) => viewer && { authorId: viewer.id };
const COUNT = "{ posts { totalCount } }";
const ran = [];
const CONFIG = {
  models: { Post: { read: own, create: own, subscriptions: true } },
  limits: { maxDepth: 4, maxBodyBytes: 20_000, maxResponseBytes: 2_000_000 },
  context: (request) => ({ greeting: `Hello from ${request.method}` }),
  credentials: {
    scopes: { greet: "Greet" },
    jwt: {
      secret: randomBytes(48).toString("base64"),
      issuer: "t",
      audience: "t",
      viewer: () => null,
    },
  },
  extend: [
    (builder) => {
      builder.queryFields((t) => ({
        greeting: t.string({
          scopes: "greet",
          resolve: (_root, _args, { greeting }) => (ran.push("greeting"), greeting),
        }),
        text: t.string({ args: { size: t.arg.int() }, resolve: (_, { size }) => "é".repeat(size) }),
        broken: t.string({ nullable: true, resolve: () => Promise.reject(new Error("hunter2")) }),
        reused: t.string({
          resolve: (_root, _args, context) =>
            gateway.execute({ query: COUNT, context }).then(String, ({ message }) => message),
        }),
      }));
      builder.mutationField("ring", (t) => t.int({ resolve: () => ran.push("ring") }));
    },
  ],
};

const gateway = useGateway(sqlite, MODELS, CONFIG);
beforeAll(() =>
  gateway.db.$unguarded.post.createMany({
    data: [1, 2].map((id) => ({ id, authorId: id, views: 2n ** 60n, at: new Date(0) })),
  }),
);

async function start(config, options?) {
  const started = await startGateway(sqlite, MODELS, { ...CONFIG, ...config }, options);
  onTestFinished(() => started.close());
  return started;
}

function post({ origin }, body, headers = {}) {
  return fetch(`${origin}/graphql`, {
    method: "POST",
    headers: { "content-type": "application/json", ...headers },
    body: JSON.stringify(body),
  }).then((response) => response.json());
}

describe("execute", () => {
  test("gives the viewer's rows as plain JSON, with wire scalars", async () => {
    const query =
      "query ($views: BigInt, $at: DateTime) { posts(where: { views: { equals: $views }, at: { equals: $at } }) { nodes { id views at } } }";
    const variables = { views: 2n ** 60n, at: new Date(0) };
    expect((await gateway.execute({ query, variables, viewer: ann })).data).toStrictEqual({
      posts: { nodes: [{ id: 1, views: "1152921504606846976", at: "1970-01-01T00:00:00.000Z" }] },
    });
  });

  test.each([
    [undefined, COUNT],
    [undefined, "{ text(size: 300000) }"],
    ["BAD_REQUEST", "{ text(size: 3000000) }"],
    ["BAD_REQUEST", "{ posts {"],
    ["BAD_REQUEST", "{ nothing }"],
    ["BAD_REQUEST", "{ posts { edges { node { id } } } } #".padEnd(30_000, "x")],
    ["BAD_REQUEST", "query A { __typename } query B { __typename }"],
    ["VALIDATION_ERROR", "query ($id: Int!) { post(id: $id) { id } }"],
    ["INTERNAL_ERROR", "{ broken }"],
    [
      "FORBIDDEN",
      'mutation { createPost(data: { id: 7, authorId: 2, views: 0, at: "2020-01-01T00:00:00Z" }) { id } }',
    ],
  ])("answers as HTTP does: %s, case %#", async (code, query) => {
    const anyId = (result) => JSON.stringify(result).replace(/"requestId":"[^"]+"/, "");
    const result = await gateway.execute({ query, viewer: ann });
    expect(result.errors?.[0].extensions.code).toBe(code);
    expect(anyId(result)).toBe(anyId(await post(gateway, { query }, { "x-viewer": '{"id":1}' })));
    expect(anyId(result)).not.toContain("hunter2");
  });

  test("takes a document, parsed or as graphql-codegen's string", async () => {
    const text = "query A { a: __typename } query B { b: __typename }";
    for (const query of [parse(text), new (class extends String {})(text)])
      expect((await gateway.execute({ query, operationName: "B" })).data).toEqual({ b: "Query" });
    await expect(gateway.execute({ query: {} })).rejects.toThrow("a string or a parsed document");
  });

  test("does not ask the config's viewer, and runs the config's plug-ins", async () => {
    const seen = [];
    const { execute } = await start({
      viewer: () => ann,
      plugins: [{ onExecute: ({ args }) => void seen.push(args.contextValue.viewer) }],
    });
    for (const viewer of [undefined, null, { id: 2 }]) await execute({ query: COUNT, viewer });
    expect(seen).toEqual([null, null, { id: 2 }]);
  });

  test("takes the context that it is given, else the config's", async () => {
    const greet = async (context?) =>
      (await gateway.execute({ query: "{ greeting }", context })).data;
    expect(await greet()).toEqual({ greeting: "Hello from POST" });
    expect(await greet({ greeting: "Hi" })).toEqual({ greeting: "Hi" });
    expect((await gateway.data("{ reused }", {}, ann)).reused).toContain("is a resolver's");
  });

  test("holds a hand-written field to its scopes", async () => {
    const greet = (scopes) => gateway.execute({ query: "{ greeting }", viewer: ann, scopes });
    expect((await greet(["greet"])).errors).toBeUndefined();
    expect((await greet([])).errors).toMatchObject([{ extensions: { missingScopes: ["greet"] } }]);
  });

  test("is past the allow-list and rate limits, which a client cannot ask to be", async () => {
    const { root } = createFolder({ "manifest.json": JSON.stringify({ one: COUNT }) });
    const strict = await start(
      {
        persistedOperations: { manifest: "manifest.json", allowList: true },
        rateLimit: { badRequests: 2, fields: { "Mutation.ring": { calls: 1 } } },
      },
      { root },
    );
    const query = "mutation { ring }";
    for (let round = 0; round < 4; round++) {
      await strict.execute({ query: "{ nothing }" });
      expect((await strict.execute({ query })).errors).toBeUndefined();
    }
    expect(strict.logs).toEqual([]);
    const extensions = { viewer: ann, credential: { viewer: ann } };
    expect((await post(strict, { query, extensions })).errors).toMatchObject([
      { extensions: { code: "FORBIDDEN" } },
    ]);
  });

  test("shares the cache with HTTP, viewer by viewer", async () => {
    const cached = await start({ cache: { defaultTtlSeconds: 60 } });
    await cached.sql(`INSERT INTO "Post" VALUES (1, 1, 0, 0)`);
    await cached.data(COUNT, {}, ann);
    const count = async (viewer) => (await cached.execute({ query: COUNT, viewer })).data.posts;
    expect([await count(ann), cached.statements.length]).toEqual([{ totalCount: 1 }, 1]);
    expect(await count({ id: 2 })).toEqual({ totalCount: 0 });
  });

  test("refuses a subscription", async () => {
    const result = await gateway.execute({ query: "subscription { livePosts { totalCount } }" });
    expect(result.errors).toEqual([
      {
        message: "gateway.execute runs queries and mutations. Subscribe over HTTP.",
        extensions: { code: "BAD_REQUEST" },
      },
    ]);
  });

  test("works while the gateway drains, and not once it is closed", async () => {
    const { blueprint, database } = gateway;
    const logger = pino({ level: "silent" });
    const { execute, drain, close } = assembleGateway(blueprint, { database, root: ".", logger });
    drain();
    expect((await execute({ query: COUNT })).errors).toBeUndefined();
    await close();
    expect((await execute({ query: COUNT })).errors[0].extensions.code).toBe("UNAVAILABLE");
  });

  test("rejects if a plug-in answers with something else", async () => {
    const onRequest = ({ endResponse }) => endResponse(new Response("No", { status: 401 }));
    const { execute } = await start({ plugins: [{ onRequest }] });
    await expect(execute({ query: COUNT })).rejects.toThrow("a plug-in answered with status 401");
  });
});

describe("the schema in another server", () => {
  const refused = { errors: [{ message: expect.stringContaining("Call gateway.execute") }] };

  test.each([COUNT, "{ greeting }", "mutation { ring }"])("refuses %s", async (source) => {
    const { schema } = gateway.blueprint;
    ran.length = 0;
    expect(await graphql({ schema, source })).toMatchObject(refused);
    const yoga = createYoga({ schema, logging: false, context: { viewer: ann, db: gateway.db } });
    const response = await yoga.fetch("http://localhost/graphql", {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ query: source }),
    });
    expect(await response.json()).toMatchObject(refused);
    expect(ran).toEqual([]);
  });

  test("refuses a subscription, and answers introspection", async () => {
    const { schema } = gateway.blueprint;
    const document = parse("subscription { postChanged { id } }");
    expect(await subscribe({ schema, document, contextValue: {} })).toMatchObject(refused);
    expect(await graphql({ schema, source: '{ __type(name: "Post") { name } }' })).toEqual({
      data: { __type: { name: "Post" } },
    });
  });
});
