import { describe, expect, test } from "vitest";
import { ANN, counters, idOf, useBlog } from "./testing/blog.ts";

const { gateway, call } = useBlog({ limits: { maxBodyBytes: 2000 } });

const titles = async (query: string, headers = {}) => {
  const { body } = await call(`GET /posts?${query}`, undefined, headers);
  return body.nodes?.map(({ title }) => title) ?? body;
};

/** The lines of a refusal's message, which has one for each issue. */
async function issues(line: string, sent = undefined) {
  const { status, body } = await call(line, sent, ANN);
  expect([status, body.errors?.[0].extensions.code]).toEqual([400, "VALIDATION_ERROR"]);
  return body.errors.flatMap(({ message }) => message.split("\n"));
}

describe("answers", () => {
  test("one root field is the whole answer, in the scalars' wire form", async () => {
    const { status, headers, body } = await call(`GET /posts/${idOf(1).toUpperCase()}`);
    expect([status, headers.get("content-type")]).toEqual([200, "application/json; charset=utf-8"]);
    expect(body).toEqual({
      id: idOf(1),
      title: "Alpha",
      status: "public",
      views: "0",
      at: "2026-03-01T12:00:00.000Z",
      author: { name: "Ann" },
      price: null,
      meta: null,
      legacy: null,
    });
  });

  test("several root fields keep their names, and a fixed segment beats a parameter", async () => {
    const { body } = await call("GET /posts/totals");
    expect(body).toEqual({ posts: { totalCount: 2 }, nobody: null });
  });

  test("a hidden row is as absent as one that never was", async () => {
    const [hidden, absent] = [
      await call(`GET /posts/${idOf(3)}`),
      await call(`GET /posts/${idOf(9)}`),
    ];
    expect([hidden.status, hidden.body]).toEqual([404, absent.body]);
    expect(absent.body.errors[0].extensions).toEqual({ code: "NOT_FOUND" });
    expect((await call(`GET /posts/${idOf(3)}`, undefined, ANN)).body.title).toBe("Gamma");
    expect(await titles("", ANN)).toEqual(["Alpha", "Beta", "Gamma"]);
  });

  test("a row is created, changed and deleted", async () => {
    const post = { id: idOf(4), title: "Delta", at: "2026-03-01T07:00:00-05:00" };
    const path = `/posts/${post.id}`;
    expect((await call("POST /posts", post)).status).toBe(401);
    expect((await call("POST /posts", post, { "x-viewer": '{ "id": 2 }' })).status).toBe(403);
    expect(await call("POST /posts", post, ANN)).toMatchObject({
      status: 201,
      body: { title: "Delta", status: "public", at: "2026-03-01T12:00:00.000Z" },
    });
    expect((await call(`PATCH ${path}`, { title: "Alpha" }, ANN)).status).toBe(409);
    expect((await call(`PATCH ${path}`, { title: "Dora" }, ANN)).body).toEqual({ title: "Dora" });
    expect(await call(`DELETE ${path}`, undefined, ANN)).toMatchObject({ status: 204, body: "" });
    expect((await call(`DELETE ${path}`, undefined, ANN)).status).toBe(404);
  });

  test.each([
    ["BAD_REQUEST", 400],
    ["UNAUTHORIZED", 401],
    ["FORBIDDEN", 403],
    ["NOT_FOUND", 404],
    ["CONFLICT", 409],
    ["RATE_LIMITED", 429],
    ["constructor", 400],
  ])("the code %s is status %i", async (code, status) => {
    const answer = await call(`GET /refusals/${code}`);
    expect(answer.status).toBe(status);
    expect(answer.body).toEqual({ errors: [{ message: "No.", extensions: { code } }] });
    expect(answer.headers.has("www-authenticate")).toBe(status === 401);
  });

  test("a crash is masked, under an id that the log has", async () => {
    const { status, body } = await call("GET /refusals/crash");
    const { requestId } = body.errors[0].extensions;
    expect(status).toBe(500);
    expect(JSON.stringify(body)).not.toContain("private");
    expect(gateway.logs).toContainEqual(expect.objectContaining({ requestId }));
  });

  test("an error comes with the part of a mutation that was done", async () => {
    const { status, body } = await call("PUT /pings");
    expect([status, body.data]).toEqual([409, { ping: counters.pings, refuse: null }]);
  });

  test.each([
    ["PUT /posts", "GET, HEAD, POST"],
    [`POST /posts/${idOf(1)}`, "GET, HEAD, PATCH, DELETE"],
    ["GET /pings", "POST, PUT"],
    ["OPTIONS /echo", "GET, HEAD"],
    ["POST /openapi.json", "GET, HEAD"],
  ])("%s is a 405 that allows %s", async (line, allow) => {
    const { status, headers } = await call(line);
    expect([status, headers.get("allow")]).toEqual([405, allow]);
  });

  test.each(["/nothing", "/posts/", "/posts/a/b", "/"])("%s is no route", async (path) => {
    const { status, body } = await call(`GET ${path}`);
    expect([status, body.errors[0].message]).toEqual([404, "There is no such route."]);
  });

  test("HEAD has the headers of GET, and Accept changes nothing", async () => {
    const get = await call("GET /posts", undefined, { accept: "text/event-stream" });
    const head = await call("HEAD /posts");
    expect(get.body.nodes).toHaveLength(2);
    expect([head.status, head.headers.get("etag")]).toEqual([200, get.headers.get("etag")]);
    const again = await call("GET /posts", undefined, { "if-none-match": get.headers.get("etag") });
    expect(again.status).toBe(304);
  });
});

describe("parameters", () => {
  test.each([
    ["?word=a+b%26c%2B&flag=false&ratio=-1.5e2", { word: "a b&c+", flag: false, ratio: -150 }],
    ["?word=12&status=draft", { word: "12", status: "draft" }],
    ["?word=null&words=[a]", { word: "null", words: ["[a]"] }],
    ["?word", { word: "" }],
    ["?words=a,b&words=c", { words: ["a,b", "c"] }],
    ["?numbers[]=1&numbers[]=2", { numbers: [1, 2] }],
    ["?numbers[1]=1&numbers%5B0%5D=2", { numbers: [2, 1] }],
    ['?json={"a":[null]}', { json: { a: [null] } }],
    ["/a%2Fb+%C3%A9", { word: "a/b+é" }],
    ["/graphql", { word: "graphql" }],
  ])("/echo%s", async (rest, value) => {
    expect((await call(`GET /echo${rest}`)).body).toEqual(value);
  });

  test.each([
    ["where[title][contains]=lph", ["Alpha"]],
    ["where[title][in]=Beta&where[title][in]=Gamma", ["Beta"]],
    ["where[at][gt]=2026-03-01T07:00:00-05:00", ["Beta"]],
    [`where[NOT][0][OR][0][id][equals]=${idOf(1)}&where[NOT][0][OR][1][views][gt]=5`, ["Beta"]],
    ["where[author][is][posts][some][title][equals]=Gamma", []],
    ['where[price]={"equals":null}&orderBy[title]=desc', ["Beta", "Alpha"]],
    ['where={"title":{"equals":"Beta"}}', ["Beta"]],
    ["orderBy[0][status]=asc&orderBy[1][at]=desc&first=1", ["Beta"]],
    ['orderBy=[{"status":"asc"},{"at":"desc"}]', ["Beta", "Alpha"]],
    ['orderBy={"status":"asc"}&orderBy={"at":"desc"}', ["Beta", "Alpha"]],
  ])("%s", async (query, expected) => {
    expect(await titles(query)).toEqual(expected);
  });

  test("a cursor leads to the next page, and a query can take a body", async () => {
    const { endCursor } = (await call("POST /posts/search", { first: 1 })).body.pageInfo;
    expect(await titles(`after=${encodeURIComponent(endCursor)}`)).toEqual(["Beta"]);
  });

  const UNKNOWN = "There is no such parameter. This route takes where, orderBy, first, after.";
  test.each([
    ["frist=1&query={a}", [`frist: ${UNKNOWN}`, `query: ${UNKNOWN}`]],
    ["variables={", [`variables: ${UNKNOWN}`]],
    ["first=1&first=2", ["first: It is given more than once."]],
    ["first=1.5", ["first: Int cannot represent non-integer value: 1.5"]],
    ["first=", ['first: Int cannot represent non-integer value: ""']],
    ["first[a]=1", ["first: It is one Int, and has no parts."]],
    ["where[titel][equals]=a", ["where.titel: PostWhere has no such field."]],
    ["where[at][lt]=a&where[at][lt]=b", ["where.at.lt: It is given more than once."]],
    ["where={}&where[title][equals]=a", ["where: It is given both whole and in parts."]],
    [
      "where[OR][4000000000][title][equals]=a",
      ["where.OR: Number its items from 0, with no gaps."],
    ],
    ["where=title", ['where: "title" is not valid JSON.']],
    ['where={"OR":[{},{"id":{},"id":{}}]}', ["where.OR.1.id: It is given more than once."]],
    ["where[title=a", ["where[title: Expected a name such as first or where[title][contains]."]],
    ["after=%E9", ['after: "%E9" is not percent-encoded UTF-8.']],
    ["where[id][in]=1", [expect.stringMatching(/^where\.id\.in\.0: "1" is not a UUID/)]],
    ["after=garbage", [expect.stringMatching(/^after: .*cursor/)]],
  ])("%s is refused", async (query, expected) => {
    expect(await issues(`GET /posts?${query}`)).toEqual(expected);
  });

  test.each([
    ["POST /posts", {}, "title: It is required, in the body."],
    ["POST /posts?title=a", {}, "title: Give it in the body."],
    ["POST /posts", { title: "a" }, "title: It is too short."],
    ["POST /posts", { title: "ab", authorId: 2 }, /^authorId: There is no such parameter/],
    ["POST /posts", { title: "ab", at: "2026-02-30T00:00:00Z" }, /^at: "2026-02-30/],
    ["POST /posts", '{"title":"ab","\\u0074itle":"cd"}', "title: It is given more than once."],
    ["POST /posts", "{", "The body is not valid JSON."],
    ["POST /posts", '\ufeff{"title":"a"}', "title: It is too short."],
    ["POST /posts", [], "The body must be a JSON object."],
    [`PATCH /posts/${idOf(1)}`, undefined, "data: It is required, as the whole body."],
    [`PATCH /posts/${idOf(1)}`, { title: "a" }, "title: It is too short."],
    [`PATCH /posts/${idOf(1)}`, { title: 1 }, /^title: String cannot represent/],
    [`PATCH /posts/${idOf(1)}`, { titel: "ab" }, /^Field "titel" is not defined/],
    [`DELETE /posts/${idOf(1)}`, { id: idOf(2) }, "id: Give it in the path."],
    [`GET /posts/${idOf(1)}?id=${idOf(2)}`, undefined, "id: Give it in the path."],
    ["GET /posts/1", undefined, /^id: "1" is not a UUID/],
    ["GET /posts/%zz", undefined, 'id: "%zz" is not percent-encoded UTF-8.'],
  ])("%s with %j is refused", async (line, body, message) => {
    const expected = typeof message === "string" ? message : expect.stringMatching(message);
    expect(await issues(line, body)).toEqual([expected]);
  });

  test("a body in another encoding is refused, and not mangled", async () => {
    const response = await fetch(`${gateway.origin}/rest/posts`, {
      method: "POST",
      headers: { "content-type": "application/json", ...ANN },
      body: Buffer.from('{"title":"café"}', "latin1"),
    });
    expect((await response.json()).errors[0].message).toBe("The body is not UTF-8.");
  });

  test("no name reaches a prototype", async () => {
    for (const name of ["__proto__", "constructor[prototype]"]) {
      await issues(`GET /posts?${name}[polluted]=1`);
      await issues(`GET /posts?where[${name}][polluted]=1`);
    }
    await issues("POST /posts/search", '{"__proto__":{"first":1,"polluted":1}}');
    await issues("POST /posts/search", '{"where":{"__proto__":{"polluted":1}}}');
    expect({}).not.toHaveProperty("polluted");
  });
});

describe("limits", () => {
  const limitOf = ({ status, body }) => [status, body.errors[0].extensions.limit];

  test("those of GraphQL apply", async () => {
    const deep = (levels) => `GET /posts?where${"[AND]".repeat(levels)}[title][equals]=a`;
    expect(limitOf(await call("GET /posts?first=101"))).toEqual([400, "maxPageSize"]);
    expect(limitOf(await call(deep(40)))).toEqual([400, "maxInputDepth"]);
    expect(limitOf(await call(deep(2000)))).toEqual([400, "maxInputDepth"]);
  });

  test("so does the body's, with any method, and with no declared length", async () => {
    const [path, data] = [`/posts/${idOf(1)}`, { title: "a".repeat(2000) }];
    expect(limitOf(await call(`PATCH ${path}`, data, ANN))).toEqual([413, "maxBodyBytes"]);
    const streamed = await fetch(`${gateway.origin}/rest${path}`, {
      method: "PATCH",
      headers: { "content-type": "application/json", ...ANN },
      body: new Blob([JSON.stringify(data)]).stream(),
      duplex: "half",
    });
    expect(streamed.status).toBe(413);
  });
});

describe("a post that another site could forge", () => {
  const origin = "https://other.example";
  const ping = async (headers, body = undefined) => {
    const before = counters.pings;
    const response = await fetch(`${gateway.origin}/rest/pings`, { method: "POST", headers, body });
    return [response.status, counters.pings - before];
  };

  test.each([
    "application/x-www-form-urlencoded",
    "multipart/form-data; boundary=a",
    "text/plain",
    "text/plain; application/json",
  ])("is refused as %s", async (type) => {
    expect(await ping({ "content-type": type }, "{}")).toEqual([415, 0]);
  });

  test("is refused with no type at all, unless no other site could have sent it", async () => {
    expect(await ping({ origin })).toEqual([415, 0]);
    expect(await ping({ origin }, new Blob(["{}"]))).toEqual([415, 0]);
    expect(await ping({ origin, authorization: "Basic YTpi" })).toEqual([415, 0]);
    expect(await ping({})).toEqual([200, 1]);
    expect(await ping({ origin, "sec-fetch-site": "same-origin" })).toEqual([200, 1]);
    expect(await ping({ origin, authorization: "Bearer a" })).toEqual([200, 1]);
  });
});
