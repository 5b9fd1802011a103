import { SignJWT } from "jose";
import { Validator } from "@seriousme/openapi-schema-validator";
import { expect, test } from "vitest";
import { CONFIG, counters, idOf, useBlog } from "./testing/blog.ts";

const SECRET = "a made-up secret of more than 32 bytes";

const { gateway, call } = useBlog({
  models: {
    User: { read: true, scopes: "read" },
    Post: { ...CONFIG.models.Post, scopes: { read: "read", write: "write" } },
  },
  credentials: {
    scopes: { read: "Read posts.", write: "Write posts." },
    jwt: {
      secret: SECRET,
      issuer: "blog",
      audience: "blog",
      viewer: ({ sub }) => ({ id: Number(sub) }),
    },
  },
  cache: { defaultTtlSeconds: 600 },
  cors: { origins: "*" },
  idempotency: true,
  rateLimit: { badRequests: 20, windowSeconds: 3600, fields: { "Query.echo": { calls: 1 } } },
  trustProxy: 1,
  telemetry: { logRequests: true },
});

async function bearer(claims) {
  const token = await new SignJWT({ iss: "blog", aud: "blog", ...claims })
    .setProtectedHeader({ alg: "HS256" })
    .setExpirationTime("1h")
    .sign(Buffer.from(SECRET));
  return { authorization: `Bearer ${token}` };
}

test("a call needs the scopes that the document lists", async () => {
  const reader = await bearer({ sub: "1", scope: "read" });
  expect((await call(`GET /posts/${idOf(3)}`, undefined, reader)).body.title).toBe("Gamma");
  const refused = await call("POST /posts", { title: "Delta" }, reader);
  expect(refused.status).toBe(403);
  expect(refused.headers.get("www-authenticate")).toContain("insufficient_scope");
  const forged = await call("GET /posts", undefined, { authorization: "Bearer a.b.c" });
  expect(forged.status).toBe(401);
  expect(forged.headers.get("www-authenticate")).toContain("invalid_token");

  const { body: document } = await call("GET /openapi.json");
  expect(document.components.securitySchemes.jwt).toMatchObject({ scheme: "bearer" });
  expect(document.paths["/posts"].post.security).toEqual([{ jwt: ["read", "write"] }, {}]);
  expect(await new Validator().validate(document)).toEqual({ valid: true });
});

test("the cache keeps each viewer's answer until a call writes", async () => {
  const [ann, bob] = [await bearer({ sub: "1" }), await bearer({ sub: "2" })];
  const last = async (headers) => {
    const answer = await call("GET /posts?orderBy[at]=desc", undefined, headers);
    return [answer.body.nodes[0].title, /hit/.test(answer.headers.get("cache-status"))];
  };
  expect([await last(ann), await last(ann), await last(bob)]).toEqual([
    ["Gamma", false],
    ["Gamma", true],
    ["Beta", false],
  ]);
  await call(`PATCH /posts/${idOf(3)}`, { title: "Greta" }, ann);
  expect(await last(ann)).toEqual(["Greta", false]);
});

test("a call that is sent again with its key runs once", async () => {
  const key = { "idempotency-key": "one" };
  const [first, second] = [await call("POST /pings", {}, key), await call("POST /pings", {}, key)];
  expect([first.body, second.body]).toEqual([counters.pings, counters.pings]);
  expect(second.headers.get("idempotent-replayed")).toBe("true");
  expect((await call("PUT /pings", {}, key)).status).toBe(422);
});

test("an address has one budget for routes and GraphQL", async () => {
  const from = (address) => ({ "x-forwarded-for": address });
  await fetch(`${gateway.origin}/graphql?query={echo}`, { headers: from("192.0.2.1") });
  const { status, headers } = await call("GET /echo", undefined, from("192.0.2.1"));
  expect(status).toBe(429);
  for (const name of ["RateLimit", "RateLimit-Policy", "Retry-After", "X-Request-Id"]) {
    expect(headers.has(name), name).toBe(true);
    expect(headers.get("access-control-expose-headers").split(", ")).toContain(name);
  }
  expect((await call("GET /echo", undefined, from("192.0.2.2"))).status).toBe(200);

  for (let count = 0; count < 20; count++) await call("GET /nothing", undefined, from("192.0.2.3"));
  expect((await call("GET /posts", undefined, from("192.0.2.3"))).status).toBe(429);
});

test("the log has the call's own method and its route, and none of its values", async () => {
  const { headers } = await call(`DELETE /posts/${idOf(9)}`, undefined, await bearer({ sub: "1" }));
  expect(gateway.logs.at(-1)).toMatchObject({
    requestId: headers.get("x-request-id"),
    method: "DELETE",
    route: expect.stringContaining("/posts/{id}"),
    operationName: "DeletePost",
    status: 404,
  });
});
