import { once } from "node:events";
import { createServer } from "node:http";
import { exportJWK, generateKeyPair, UnsecuredJWT } from "jose";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { sqlite } from "../../../testing/databases.ts";
import { blueprintOf, startGateway, useGateway } from "../../../testing/startGateway.ts";
import { JWT, refused, SECRET, sendWith, sign } from "../testing/sendWith.ts";

const MODELS = `
  model Note {
    id Int @id
  }`;
const extend = [
  (builder) =>
    builder.queryField("who", (t) =>
      t.field({
        type: "JSON",
        scopes: [],
        resolve: (_root, _args, { viewer, scopes }) => [viewer?.id ?? null, scopes && [...scopes]],
      }),
    ),
];
const configOf = (jwt) => ({
  credentials: { scopes: { read: "Read", write: "Write" }, jwt },
  extend,
});
const now = () => Math.floor(Date.now() / 1000);

describe("with a shared secret", () => {
  const cookie = ({ headers }) => headers.get("cookie")?.replace("token=", "");
  const gateway = useGateway(sqlite, MODELS, configOf({ ...JWT, cookie }));
  const who = (credential) => sendWith(gateway, credential, "{ who }");

  test.each([
    [{}, null],
    [{ aud: ["other", "blog"] }, null],
    [{ scope: "read  openid" }, ["read", "openid"]],
    [{ scope: ["read"] }, ["read"]],
    [{ scope: "" }, []],
    [{ scope: "openid profile email" }, ["openid", "profile", "email"]],
    [{ scp: "read other" }, ["read", "other"]],
    [{ scp: ["read", "write"] }, ["read", "write"]],
    [{ permissions: ["write", 7] }, ["write"]],
    [{ permissions: "read,other" }, ["read", "other"]],
    // These say nothing of the config's scopes.
    [{ scp: "access_as_user" }, null],
    [{ scp: "constructor", permissions: [] }, null],
    [{ scp: null, permissions: { admin: true } }, null],
    [{ scope: "read", permissions: ["other"] }, ["read"]],
    // No claim adds to what another grants.
    [{ scope: "openid read write", permissions: ["read"] }, ["openid", "read"]],
    [{ scope: "read", permissions: ["read", "write"] }, ["read"]],
    [{ scope: "openid", permissions: ["read", "write"] }, ["openid"]],
    [{ scp: "read", permissions: ["write"] }, []],
  ])("a token with %j has the scopes %j", async (claims, scopes) => {
    expect(await who(await sign(claims))).toEqual({ status: 200, data: { who: ["ann", scopes] } });
  });

  test.each([
    [{ exp: now() - 60 }, "The token has expired."],
    [{ exp: undefined }, 'The token has no valid "exp" claim.'],
    [{ exp: "never" }, 'The token has no valid "exp" claim.'],
    [{ nbf: now() + 3000 }, "The token is not valid yet."],
    [{ iss: "https://other.test" }, "The token is from another issuer."],
    [{ iss: undefined }, 'The token has no valid "iss" claim.'],
    [{ aud: "other" }, "The token is for another audience."],
    [{ aud: undefined }, 'The token has no valid "aud" claim.'],
    [{ scope: null }, 'The token has no valid "scope" claim.'],
    [{ sub: "revoked" }, "The token is no longer valid."],
  ])("case %#: a token with a wrong claim is refused", async (claims, message) => {
    expect(await who(await sign(claims))).toEqual(refused(message));
  });

  test("only the pinned algorithm and the right secret will do", async () => {
    const unpinned = refused("The token is signed with an algorithm that is not accepted.");
    expect(await who(await sign({}, { alg: "HS512" }))).toEqual(unpinned);
    expect(await who(new UnsecuredJWT({ sub: "ann" }).encode())).toEqual(unpinned);
    expect(await who(await sign({}, {}, Buffer.from(`${SECRET}!`)))).toEqual(
      refused("The token's signature is wrong."),
    );
  });

  test.each(["", "abc", "a.b.c", "é.é.é", "e30.e30.", "a b"])("%j is malformed", async (token) => {
    expect(await who(token)).toEqual(refused("The token is malformed."));
  });

  test("a bearer token comes first, then the cookie, then the config's viewer", async () => {
    const idOf = async (headers) => (await who(headers)).data.who[0];
    const fallback = { "x-viewer": '{ "id": "cat" }' };
    const cookie = { ...fallback, cookie: `token=${await sign({ sub: "bob" })}` };

    expect(await idOf({ ...cookie, authorization: `bearer ${await sign()}` })).toBe("ann");
    expect(await idOf(cookie)).toBe("bob");
    expect(await idOf({ ...fallback, cookie: "token=stale" })).toBe("cat");
    expect(await idOf({ ...fallback, authorization: "Basic YTpi" })).toBe("cat");
    expect(await idOf({})).toBe(null);
    expect((await who({ ...cookie, authorization: "Bearer stale" })).status).toBe(401);
  });
});

describe("with rules for claims", () => {
  const good = { aud: undefined, azp: "web", groups: ["staff", "eu"], verified: true, level: 2 };
  const gateway = useGateway(
    sqlite,
    MODELS,
    configOf({
      ...JWT,
      issuer: [JWT.issuer, "https://old.test"],
      audience: false,
      claims: {
        azp: ["web", "mobile"],
        groups: "staff",
        verified: true,
        level: (level) => (level === "later" ? Promise.resolve(true) : level >= 2),
        constructor: (value) => value === undefined,
      },
    }),
  );
  const who = async (claims) => sendWith(gateway, await sign({ ...good, ...claims }), "{ who }");

  test.each([{}, { iss: "https://old.test" }, { azp: "mobile" }, { groups: "staff" }])(
    "a token with %j passes",
    async (claims) =>
      expect(await who(claims)).toEqual({ status: 200, data: { who: ["ann", null] } }),
  );

  test.each([
    [{ iss: "https://other.test" }, "The token is from another issuer."],
    [{ aud: "blog" }, "The token is for another audience."],
    [{ azp: undefined }, 'The token has no valid "azp" claim.'],
    [{ azp: "web mobile" }, `The token's "azp" claim is not accepted.`],
    [{ azp: null }, `The token's "azp" claim is not accepted.`],
    [{ groups: [] }, `The token's "groups" claim is not accepted.`],
    [{ verified: "true" }, `The token's "verified" claim is not accepted.`],
    [{ level: 1 }, `The token's "level" claim is not accepted.`],
    [{ level: "later" }, `The token's "level" claim is not accepted.`],
    [{ constructor: 1 }, `The token's "constructor" claim is not accepted.`],
  ])("a token with %o is refused", async (claims, message) => {
    expect(await who(claims)).toEqual(refused(message));
  });
});

describe("with published keys", () => {
  afterEach(() => vi.useRealTimers());

  async function startIssuer() {
    const issuer = { keys: [], status: 200, fetches: 0 };
    const server = createServer((_request, response) => {
      issuer.fetches++;
      response.writeHead(issuer.status).end(JSON.stringify({ keys: issuer.keys }));
    }).listen(0, "127.0.0.1");
    await once(server, "listening");
    const { secret: _, ...jwt } = JWT;
    const jwksUrl = `http://127.0.0.1:${server.address().port}/keys`;
    const config = configOf({ ...jwt, jwksUrl, algorithms: ["ES256"] });
    const gateway = await startGateway(sqlite, MODELS, config);
    onTestFinished(() => gateway.close().then(() => void server.close()));
    vi.useFakeTimers({ toFake: ["Date"] });

    return Object.assign(issuer, {
      gateway,
      who: (token) => sendWith(gateway, token, "{ who }"),
      /** Publishes a new key in place of the others, and returns a token that it signed. */
      async rotate(kid) {
        const { publicKey, privateKey } = await generateKeyPair("ES256");
        issuer.keys = [{ ...(await exportJWK(publicKey)), kid }];
        return sign({}, { alg: "ES256", kid }, privateKey);
      },
    });
  }

  test("a new key is fetched, at most twice a minute, and a withdrawn one stops", async () => {
    const issuer = await startIssuer();
    const unknown = refused("The token does not name one of its issuer's keys.");
    const old = await issuer.rotate("old");
    expect((await issuer.who(old)).status).toBe(200);
    expect((await issuer.who(await sign())).status).toBe(401);

    const fresh = await issuer.rotate("fresh");
    expect(await issuer.who(fresh)).toEqual(unknown);
    expect(issuer.fetches).toBe(1);
    vi.setSystemTime(Date.now() + 31_000);
    expect((await issuer.who(fresh)).status).toBe(200);
    expect(await issuer.who(old)).toEqual(unknown);
    expect(issuer.fetches).toBe(2);
  });

  test("in an outage known keys last ten minutes, and then the answer is 503", async () => {
    const issuer = await startIssuer();
    const token = await issuer.rotate("one");
    await issuer.who(token);
    issuer.status = 502;
    expect((await issuer.who(token)).status).toBe(200);

    vi.setSystemTime(Date.now() + 601_000);
    expect(await issuer.who(token)).toMatchObject({
      status: 503,
      challenge: undefined,
      error: { code: "UNAVAILABLE", message: expect.stringContaining("keys cannot be fetched") },
    });
    expect(JSON.stringify(issuer.gateway.logs)).toContain("Expected 200 OK");
    issuer.status = 200;
    expect((await issuer.who(token)).status).toBe(200);
  });
});

describe("at start", () => {
  const { secret: _, ...keyless } = JWT;
  const advice = "Make one with  openssl rand -base64 48";

  test.each([
    [{ ...JWT, secret: undefined }, `secret is missing. ${advice}`],
    [{ ...JWT, secret: () => "" }, `secret is missing. ${advice}`],
    [{ ...JWT, secret: "hunter2" }, `secret is weak: it has 7 bytes and needs 32. ${advice}`],
    [{ ...JWT, algorithms: ["HS512"] }, `secret is weak: it has 40 bytes and needs 64. ${advice}`],
    [{ ...JWT, secret: "my secret!".repeat(4) }, `secret is weak: it repeats itself. ${advice}`],
    [{ ...JWT, secret: "x".repeat(40) + "1" }, `secret is weak: it repeats itself. ${advice}`],
    [{ ...JWT, issuer: undefined }, "issuer is missing."],
    [{ ...JWT, audience: "" }, "audience is missing."],
    [{ ...JWT, audience: [] }, "audience is an empty list."],
    [{ ...JWT, issuer: [JWT.issuer, undefined] }, "issuer lists a value that is missing."],
    [{ ...JWT, audience: false, claims: { azp: undefined } }, "claims.azp is missing."],
    [{ ...JWT, claims: { azp: ["web", ""] } }, "claims.azp lists a value that is missing."],
    [{ ...keyless, jwksUrl: undefined }, "jwksUrl is missing."],
    [{ ...keyless, jwksUrl: "keys.json" }, "jwksUrl is not a URL."],
    [{ ...keyless, jwksUrl: "http://issuer.test/keys" }, "jwksUrl must be an https URL"],
  ])("case %#: the schema can be built, but the gateway refuses", async (jwt, fault) => {
    expect(blueprintOf("sqlite", MODELS, configOf(jwt)).schema.getQueryType()).toBeDefined();
    await expect(startGateway(sqlite, MODELS, configOf(jwt))).rejects.toMatchObject({
      name: "SetupError",
      message: expect.stringContaining(`config.credentials.jwt.${fault}`),
    });
  });

  test.each([
    [keyless, "jwt: expected either secret or jwksUrl"],
    [{ ...JWT, jwksUrl: "https://issuer.test" }, "jwt: expected either secret or jwksUrl"],
    [{ ...JWT, audience: false }, "jwt.audience: false needs claims.azp or claims.client_id"],
    [{ ...JWT, audience: false, claims: { typ: "Bearer" } }, "jwt.audience: false needs"],
    [{ ...JWT, claims: { azp: /web/ } }, "jwt.claims.azp: expected a string, a number"],
    [{ ...JWT, algorithms: ["none"] }, "jwt.algorithms: expected some of HS256, HS384, HS512"],
    [{ ...keyless, jwksUrl: "", algorithms: ["HS256"] }, "jwt.algorithms: expected some of RS256"],
  ])("case %#: a contradiction is refused at once", (jwt, fault) => {
    expect(() => blueprintOf("sqlite", MODELS, configOf(jwt))).toThrow(fault);
  });
});

test("a scope claim narrows nothing where the config defines no scopes", async () => {
  const gateway = await startGateway(sqlite, MODELS, { credentials: { jwt: JWT } });
  onTestFinished(() => gateway.close());
  const token = await sign({ scope: "openid" });
  expect(await sendWith(gateway, token, "mutation { createNote(data: { id: 1 }) { id } }")).toEqual(
    {
      status: 200,
      data: { createNote: { id: 1 } },
    },
  );
});
