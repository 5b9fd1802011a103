import { serverAudits } from "graphql-http";
import { describe, expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import { describeWith, runSql } from "../../../../testing/services.ts";
import { GatewayError } from "../../errors/GatewayError.ts";
import { sqlite } from "../../testing/databases.ts";
import { startGateway, useGateway } from "../../testing/startGateway.ts";

const MODELS = `
  model Shelf {
    id    Int @id
    books Book[]
  }
  model Book {
    id      Int   @id
    shelfId Int
    shelf   Shelf @relation(fields: [shelfId], references: [id])
  }`;

const gateway = useGateway(sqlite, MODELS, {
  viewer(request) {
    const token = request.headers.get("authorization");
    if (token === "expired") throw new GatewayError("UNAUTHORIZED", "Sign in again.");
    if (token === "crash") throw new Error("private detail");
    return null;
  },
  extend: [
    (builder) =>
      builder.queryFields((t) => ({
        crash: t.int({ resolve: () => Promise.reject(new Error("private detail")) }),
        misfit: t.int({ resolve: () => "private detail" }),
        refuse: t.int({
          args: { code: t.arg.string({ required: true }) },
          resolve: (_, { code }) => Promise.reject(new GatewayError(code, "No.")),
        }),
        even: t.int({
          args: { n: t.arg.int({ validate: z.int().multipleOf(2, "It is odd.") }) },
          resolve: () => 0,
        }),
        cookies: t.boolean({
          resolve(_root, _args, { responseHeaders }) {
            responseHeaders.append("set-cookie", "a=1; HttpOnly");
            responseHeaders.append("set-cookie", "b=2");
            return true;
          },
        }),
      })),
  ],
});

const send = (init = {}, path = "/graphql") => fetch(gateway.origin + path, init);
const post = (body, headers = {}) =>
  send({
    method: "POST",
    headers: { "content-type": "application/json", ...headers },
    body,
    duplex: "half",
  });
const ask = (query: string, headers = {}) => post(JSON.stringify({ query }), headers);
const refusal = async (response: Response) => {
  const { errors } = await response.json();
  return [response.status, ...errors.map(({ extensions }) => extensions.code)];
};

test("passes all 61 audits of graphql-http", async () => {
  const results = await Promise.all(
    serverAudits({ url: `${gateway.origin}/graphql` }).map(({ fn }) => fn()),
  );
  expect(results).toHaveLength(61);
  expect(
    results.filter(({ status }) => status !== "ok").map(({ name, reason }) => [name, reason]),
  ).toEqual([]);
});

describe("errors", () => {
  test.each([
    "{ shelves {",
    "{ nothing }",
    "{ shelf { id } }",
    "query A { __typename } query B { __typename }",
    "subscription { shelves }",
    "",
  ])("%j is a BAD_REQUEST", async (query) => {
    expect(await gateway.error(query)).toMatchObject({ code: "BAD_REQUEST" });
  });

  test.each(["{", "", "null", "[]", '[{"query":"{__typename}"}]', '{"query":1}', "{}"])(
    "the body %j is a BAD_REQUEST",
    async (body) => {
      const accept = "application/graphql-response+json";
      expect(await refusal(await post(body, { accept }))).toEqual([400, "BAD_REQUEST"]);
    },
  );

  test("a GET cannot mutate, and its variables must be JSON", async () => {
    expect(await refusal(await send({}, "/graphql?query=mutation{__typename}"))).toEqual([
      405,
      "BAD_REQUEST",
    ]);
    expect(await refusal(await send({}, "/graphql?query={__typename}&variables={"))).toEqual([
      400,
      "BAD_REQUEST",
    ]);
  });

  test.each([
    ['{ shelves(where: { id: { in: [1, "x"] } }) { totalCount } }', {}, [["where", "id", "in", 1]]],
    [
      "query ($w: ShelfWhere) { shelves(where: $w) { totalCount } }",
      { w: { id: { in: [1, "x"], gt: 1.5 } } },
      [
        ["$w", "id", "in", 1],
        ["$w", "id", "gt"],
      ],
    ],
    ["query ($id: Int!) { shelf(id: $id) { id } }", {}, [["$id"]]],
    ["query ($id: Int = 1) { shelf(id: $id) { id } }", { id: null }, [["id"]]],
    ["{ even(n: 3) }", {}, [["n"]]],
  ])("a bad input has its path: %s", async (query, variables, paths) => {
    const { code, issues = [] } = await gateway.error(query, variables);
    expect(code).toBe("VALIDATION_ERROR");
    expect(new Set(issues.map(({ path }) => path))).toEqual(new Set(paths));
  });

  test.each(["UNAUTHORIZED", "FORBIDDEN", "NOT_FOUND", "CONFLICT", "RATE_LIMITED"])(
    "a resolver's %s reaches the client as it is",
    async (code) => {
      expect(await gateway.error(`{ refuse(code: "${code}") }`)).toEqual({ code, message: "No." });
      expect(gateway.logs).toEqual([]);
    },
  );

  test.each(["crash", "misfit"])("a %s is masked, under an id that the log has", async (field) => {
    const error = await gateway.error(`{ ${field} }`);
    expect(error).toEqual({
      code: "INTERNAL_ERROR",
      message: "Something went wrong on the server.",
      requestId: expect.stringMatching(/^[\da-f-]{36}$/),
    });
    expect(gateway.logs).toMatchObject([
      { requestId: error.requestId, err: { message: expect.stringContaining("private detail") } },
    ]);
  });

  test("the viewer function can refuse a request, and its crash is masked", async () => {
    const expired = await (await ask("{ __typename }", { authorization: "expired" })).json();
    expect(expired).toEqual({
      errors: [{ message: "Sign in again.", extensions: { code: "UNAUTHORIZED" } }],
    });
    const crashed = await ask("{ __typename }", { authorization: "crash" });
    expect(await crashed.clone().text()).not.toContain("private detail");
    expect(await refusal(crashed)).toEqual([500, "INTERNAL_ERROR"]);
  });
});

describe("limits", () => {
  const create = (size: string) =>
    `{ a: createShelf(data: { id: 1 }) { id } b: createShelf(data: { id: 2 }) { books(${size}) { totalCount } } }`;

  test.each([
    ["{ books { totalCount } shelves(first: 101) { totalCount } }", {}],
    ["{ shelves { nodes { ...F } } } fragment F on Shelf { books(last: 101) { totalCount } }", {}],
    ["{ books { groupBy(by: [shelfId], first: 101) { count } } }", {}],
    [`mutation ${create("first: 101")}`, {}],
    [`mutation ($n: Int) ${create("first: $n")}`, { n: 101 }],
    [`mutation ($n: Int = 101) ${create("last: $n")}`, {}],
  ])("too large a page is refused before any database work: %s", async (query, variables) => {
    expect(await gateway.error(query, variables)).toMatchObject({
      code: "VALIDATION_ERROR",
      limit: "maxPageSize",
      message: expect.stringContaining("101 is over the limit of 100 rows"),
    });
    expect(gateway.statements).toEqual([]);
    expect(await gateway.db.shelf.count()).toBe(0);
  });

  test("a page at the limit is served, and a variable overrides its default", async () => {
    const query = "query ($n: Int = 101) { shelves(first: $n) { totalCount } }";
    expect(await gateway.data(query, { n: 100 })).toEqual({ shelves: { totalCount: 0 } });
  });

  test.each([
    ["of a stated length", (text) => text],
    ["in chunks", (text) => new Blob([text]).stream()],
  ])("a body %s may have 1 MB and no more", async (_, toBody) => {
    const body = (bytes: number) => toBody('{"query":"{__typename}"}'.padEnd(bytes));
    expect((await post(body(1_000_000))).status).toBe(200);
    const response = await post(body(1_000_001));
    expect(response.status).toBe(413);
    expect((await response.json()).errors).toEqual([
      {
        message: "The request's body is over the limit of 1000000 bytes.",
        extensions: { code: "BAD_REQUEST", limit: "maxBodyBytes" },
      },
    ]);
  });
});

describe("browsers", () => {
  test("no other origin is let in", async () => {
    const origin = "https://elsewhere.example";
    const preflight = await send({
      method: "OPTIONS",
      headers: { origin, "access-control-request-method": "POST" },
    });
    for (const { headers } of [preflight, await ask("{ __typename }", { origin })]) {
      expect([...headers.keys()].filter((name) => name.startsWith("access-control"))).toEqual([]);
    }
  });

  test.each([
    "application/x-www-form-urlencoded",
    "multipart/form-data; boundary=x",
    "TEXT/plain",
    "text/plain; application/json",
    "",
  ])("a post of %j, which needs no preflight, is refused", async (type) => {
    expect(await refusal(await ask("{ __typename }", { "content-type": type }))).toEqual([
      415,
      "BAD_REQUEST",
    ]);
  });

  test("a resolver's headers go out with its own response alone", async () => {
    expect((await ask("{ cookies }")).headers.getSetCookie()).toEqual(["a=1; HttpOnly", "b=2"]);
    expect((await ask("{ __typename }")).headers.getSetCookie()).toEqual([]);
  });

  test("GraphiQL is off unless configured, and then loads no script or style from elsewhere", async () => {
    const init = { headers: { accept: "text/html" } };
    expect((await send(init)).status).toBe(406);
    const configured = await startGateway(sqlite, MODELS, { graphiql: true });
    onTestFinished(configured.close);
    const page = await (await fetch(`${configured.origin}/graphql`, init)).text();
    expect(/<title>(.*?)<\/title>/.exec(page)[1]).toBe("Trellis");
    expect(page.match(/<(script|link)\b[^>]{0,200}\b(src|href)="(https?:)?\/\/[^"]*/g)).toBeNull();
  });
});

describeWith("PostgreSQL", "health routes", (serverUrl) => {
  test("ready follows the database, and live does not", async () => {
    const { origin, databaseUrl, close } = await startGateway(
      { name: "PostgreSQL", provider: "postgresql", serverUrl },
      MODELS,
    );
    onTestFinished(close);
    const name = new URL(databaseUrl).pathname.slice(1);
    const statuses = () =>
      Promise.all(
        ["live", "ready"].map(async (route) => (await fetch(`${origin}/health/${route}`)).status),
      );
    expect(await statuses()).toEqual([200, 200]);

    await runSql(serverUrl, `ALTER DATABASE ${name} ALLOW_CONNECTIONS false`);
    await runSql(
      serverUrl,
      `SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE datname = '${name}'`,
    );
    expect(await statuses()).toEqual([200, 503]);
    await runSql(serverUrl, `ALTER DATABASE ${name} ALLOW_CONNECTIONS true`);
    expect(await statuses()).toEqual([200, 200]);
  });
});
