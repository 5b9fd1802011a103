import { once } from "node:events";
import { createServer } from "node:http";
import ScopeAuth from "@pothos/plugin-scope-auth";
import express from "express";
import Fastify from "fastify";
import { pino } from "pino";
import { describe, expect, onTestFinished, test } from "vitest";
import { createFolder } from "./cli/testing/createFolder.ts";
import { createGateway, GatewayError } from "./index.ts";

const PRISMA = `
  datasource db {
    provider = "sqlite"
  }
  model User {
    id    Int    @id
    name  String
    posts Post[]
  }
  model Post {
    id       Int  @id
    authorId Int
    author   User @relation(fields: [authorId], references: [id])
  }`;

/** Ann wrote posts 1 and 2, and Bo post 3. Each sees only their own. */
async function openGateway(config = {}) {
  const gateway = await createGateway(
    {
      models: {
        User: { read: true },
        Post: { read: (viewer) => viewer && { authorId: viewer.id } },
      },
      viewer: (_request, _db, incoming) => incoming?.user,
      ...config,
    },
    {
      root: createFolder({ "prisma/schema.prisma": PRISMA }).root,
      databaseUrl: ":memory:",
      logger: pino({ level: "silent" }),
    },
  );
  onTestFinished(() => gateway.close());
  await gateway.db.$unguarded.$executeRaw`INSERT INTO User VALUES (1, 'Ann'), (2, 'Bo')`;
  await gateway.db.$unguarded.$executeRaw`INSERT INTO Post VALUES (1, 1), (2, 1), (3, 2)`;
  return gateway;
}

const post = (query: string, headers = {}) => ({
  method: "POST",
  headers: { "content-type": "application/json", ...headers },
  body: JSON.stringify({ query }),
});

const userOf = (header) => (header ? { id: Number(header) } : undefined);

function signIn(req, _res, next) {
  req.user = userOf(req.headers["x-user"]);
  next();
}

async function listen(listener, prefix = "") {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return (path, init?) => fetch(`http://127.0.0.1:${server.address().port}${prefix}${path}`, init);
}

const MOUNTS = {
  "node:http": ({ listener }) => listen((req, res) => signIn(req, res, () => listener(req, res))),
  Express: ({ listener }) => listen(express().use(signIn, listener)),
  "Express, behind express.json() and under a prefix": ({ listener }) =>
    listen(express().use(express.json(), signIn).use("/api/v1", listener), "/api/v1"),
  async "Fastify, under a prefix"({ handler }) {
    const app = Fastify();
    app.addHook("onRequest", async (request) => {
      request.user = userOf(request.headers["x-user"]);
    });
    const origin = await app.all("/api/*", handler).listen({ host: "127.0.0.1", port: 0 });
    onTestFinished(() => app.close());
    return (path, init?) => fetch(`${origin}/api${path}`, init);
  },
  "a fetch handler": (gateway) => (path, init?) =>
    gateway.fetch(new Request(`http://localhost/api${path}`, init), {
      user: userOf(init?.headers["x-user"]),
    }),
};

describe.each(Object.entries(MOUNTS))("mounted on %s", (_name, mount) => {
  test("the project's sign-in gives the viewer, and its services reach a resolver", async () => {
    const greeting = (t) =>
      t.string({
        resolve(_root, _args, { greet, responseHeaders }) {
          responseHeaders.append("set-cookie", "a=1");
          responseHeaders.append("set-cookie", "b=2");
          return greet();
        },
      });
    const send = await mount(
      await openGateway({
        context: async (_request, { user }) => ({ greet: () => `Hello, ${user?.id ?? "you"}` }),
        extend: [(builder) => builder.queryField("greeting", greeting)],
      }),
    );
    const query = "{ greeting posts { nodes { id } } }";
    const responses = await Promise.all([
      send("/graphql", post(query, { "x-user": "1" })),
      send(`/graphql?query=${encodeURIComponent(query)}`, { headers: { "x-user": "2" } }),
      send("/graphql", post(query)),
    ]);
    expect(await Promise.all(responses.map((response) => response.json()))).toMatchObject([
      { data: { greeting: "Hello, 1", posts: { nodes: [{ id: 1 }, { id: 2 }] } } },
      { data: { greeting: "Hello, 2", posts: { nodes: [{ id: 3 }] } } },
      { data: { greeting: "Hello, you", posts: { nodes: [] } } },
    ]);
    expect(responses[0].headers.getSetCookie()).toEqual(["a=1", "b=2"]);
  });

  test("health checks, other paths and bad bodies get their statuses", async () => {
    const send = await mount(await openGateway({ limits: { maxBodyBytes: 100 } }));
    const status = async (...args) => (await send(...args)).status;
    expect(await status("/health/live")).toBe(200);
    expect(await status("/health/ready")).toBe(200);
    expect(await status("//health/ready")).toBe(200);
    expect(await status("/other?query={__typename}")).toBe(404);
    expect(await status("/graphql", { ...post(""), body: "{" })).toBe(400);
    const strict = { accept: "application/graphql-response+json" };
    for (const body of ["{}", "[]", "null", ""])
      expect(await status("/graphql", { ...post("", strict), body }), body).toBe(400);
    expect(await status("/graphql", post("{ __typename }".padEnd(200)))).toBe(413);
  });

  test("a body may come in chunks", async () => {
    const send = await mount(await openGateway());
    const { body, ...init } = post("{ __typename }");
    const chunked = { ...init, body: new Blob([body]).stream(), duplex: "half" };
    expect(await (await send("/graphql", chunked)).json()).toEqual({
      data: { __typename: "Query" },
      extensions: { cost: 1 },
    });
  });
});

async function ask(gateway, query: string, user?: object) {
  const request = new Request("http://localhost/graphql", post(query));
  return (await gateway.fetch(request, { user })).json();
}

test("a Yoga plug-in sees the viewer, and can change a derived operation's result", async () => {
  const plugin = {
    onExecute: ({ args }) => ({
      onExecuteDone: ({ result, setResult }) =>
        setResult({ ...result, extensions: { by: args.contextValue.viewer.id } }),
    }),
  };
  const gateway = await openGateway({ plugins: [plugin] });
  expect(await ask(gateway, "{ posts { totalCount } }", { id: 2 })).toEqual({
    data: { posts: { totalCount: 1 } },
    extensions: { by: 2 },
  });
});

describe("Pothos plug-ins", () => {
  test("scope-auth guards hand-written fields, at the root and on a derived type", async () => {
    const guarded = (t) =>
      t.string({ nullable: true, authScopes: { signedIn: true }, resolve: () => "Onward" });
    const gateway = await openGateway({
      pothos: {
        plugins: [ScopeAuth],
        scopeAuth: {
          authScopes: ({ viewer }) => ({ signedIn: viewer !== null }),
          unauthorizedError: () => new GatewayError("FORBIDDEN", "Sign in first."),
        },
      },
      extend: [
        (builder) => builder.queryField("motto", guarded),
        (builder) => builder.prismaObjectField("User", "motto", guarded),
        (builder) =>
          builder.queryField("members", (t) =>
            t.derivedConnection({
              type: "User",
              authScopes: { signedIn: true },
              where: () => ({}),
            }),
          ),
      ],
    });
    const query = "{ motto user(id: 1) { name motto } }";
    expect(await ask(gateway, query, { id: 1 })).toEqual({
      data: { motto: "Onward", user: { name: "Ann", motto: "Onward" } },
      extensions: { cost: 2 },
    });
    const refusal = { message: "Sign in first.", extensions: { code: "FORBIDDEN" } };
    expect(await ask(gateway, query)).toMatchObject({
      data: { motto: null, user: { name: "Ann", motto: null } },
      errors: [refusal, refusal],
    });

    const members = "{ members { totalCount } }";
    expect(await ask(gateway, members, { id: 1 })).toEqual({
      data: { members: { totalCount: 2 } },
      extensions: { cost: 1 },
    });
    expect(await ask(gateway, members)).toMatchObject({ data: null, errors: [refusal] });
  });

  test.each([
    [{ prisma: {} }, "config.pothos.prisma: the gateway sets this option"],
    [{ plugins: [{}] }, "config.pothos.plugins.0: expected a Pothos plug-in's default export"],
    [{ plugins: ["absent"] }, "No plugin named absent"],
  ])("%j is refused", async (pothos, message) => {
    await expect(openGateway({ pothos })).rejects.toThrow(message);
  });
});

test("a generic wrapper, written once, serves two models under their policies", async () => {
  const resultOf = (builder, model) =>
    builder.objectRef(`${model}Result`).implement({
      fields: (t) => ({
        message: t.exposeString("message"),
        item: t.prismaField({ type: model, nullable: true, resolve: (_query, { item }) => item }),
      }),
    });
  const first = (builder, model) =>
    builder.queryField(`first${model}`, (t) =>
      t.field({
        type: resultOf(builder, model),
        resolve: async (_root, _args, { db }) => ({
          item: await db[model.toLowerCase()].findFirst({ orderBy: { id: "asc" } }),
          message: "OK",
        }),
      }),
    );
  const gateway = await openGateway({
    extend: [(builder) => first(builder, "Post"), (builder) => first(builder, "User")],
  });
  const query = `{
    firstPost { __typename message item { id author { name } } }
    firstUser { __typename item { name posts { totalCount } } }
  }`;
  expect(await ask(gateway, query, { id: 2 })).toEqual({
    data: {
      firstPost: {
        __typename: "PostResult",
        message: "OK",
        item: { id: 3, author: { name: "Bo" } },
      },
      firstUser: { __typename: "UserResult", item: { name: "Ann", posts: { totalCount: 0 } } },
    },
    extensions: { cost: 6 },
  });
});
