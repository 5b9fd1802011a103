import { describe, expect, onTestFinished, test, vi } from "vitest";
import { describeWith } from "../../../../testing/services.ts";
import { GatewayError } from "../../errors/GatewayError.ts";
import { sqlite } from "../../testing/databases.ts";
import { relayRedis } from "../../testing/relayRedis.ts";
import { startGateway } from "../../testing/startGateway.ts";

const MODELS = "model Note {\n id Int @id\n}";
const WINDOW = { windowSeconds: 3600 };
const rows = (count: number) => `{ notes(first: ${count}) { nodes { id } } }`;

async function start(rateLimit, config = {}, options = {}) {
  let logins = 0;
  const gateway = await startGateway(
    sqlite,
    MODELS,
    {
      rateLimit: rateLimit && { ...WINDOW, ...rateLimit },
      trustProxy: ["loopback"],
      viewer(request) {
        const user = request.headers.get("x-user");
        if (user === "forged") throw new GatewayError("UNAUTHORIZED", "Sign in again.");
        if (user === "crash") throw new Error("The directory is down.");
        return user && { user };
      },
      extend: [
        (builder) => {
          builder.mutationField("login", (t) => t.int({ resolve: () => ++logins }));
        },
      ],
      ...config,
    },
    options,
  );
  onTestFinished(gateway.close);

  async function ask(
    query: string,
    { user = "", from = "192.0.2.1", accept = "*/*", headers = {} } = {},
  ) {
    const response = await fetch(`${gateway.origin}/graphql`, {
      method: "POST",
      headers: {
        "content-type": "application/json",
        accept,
        "x-forwarded-for": from,
        ...(user && { "x-user": user }),
        ...headers,
      },
      body: JSON.stringify({ query }),
    });
    const { errors } =
      accept === "*/*" ? await response.json() : (await response.body.cancel(), {});
    return { status: response.status, headers: response.headers, error: errors?.[0] };
  }
  /** The limit that refused the request, or else its status. */
  async function outcome(...args) {
    const { status, error } = await ask(...args);
    return error?.extensions.limit ?? status;
  }
  return { ...gateway, ask, outcome, logins: () => logins };
}

test("there is no limit unless one is configured", async () => {
  const { ask } = await start(undefined);
  expect((await ask(rows(1))).headers.get("ratelimit")).toBeNull();
});

describe("cost", () => {
  test("headers show the budget, and a 429 says when to come back", async () => {
    const { ask, statements } = await start({ cost: 100 });
    const { headers } = await ask(rows(60));
    expect(headers.get("ratelimit-policy")).toBe(
      '"cost";q=100;w=3600, "cost/address";q=1000;w=3600',
    );
    expect(headers.get("ratelimit")).toMatch(
      /^"cost";r=40;t=3\d{3}, "cost\/address";r=940;t=3\d{3}$/,
    );

    const refused = await ask(rows(41));
    const seconds = Number(refused.headers.get("retry-after"));
    expect(refused.status).toBe(429);
    expect(seconds).toBeGreaterThan(3000);
    expect(refused.error).toEqual({
      message: `The rate limit "cost" allows 100 in 3600 s. Try again in ${seconds} s.`,
      extensions: { code: "RATE_LIMITED", limit: "cost", retryAfterSeconds: seconds },
    });
    expect(statements).toHaveLength(1);

    // The refusal took nothing.
    expect((await ask(rows(40))).headers.get("ratelimit")).toMatch(/^"cost";r=0;.*r=900;/);
  });

  test("the budget comes back when its window ends", async () => {
    const { outcome } = await start({ cost: 10, windowSeconds: 1 });
    expect(await outcome(rows(10))).toBe(200);
    await vi.waitFor(async () => expect(await outcome(rows(10))).toBe(200), 30_000);
  });

  test("a user has one budget wherever they are, and visitors one for each address", async () => {
    const { outcome } = await start({ cost: 10 });
    const outcomes = [];
    for (const caller of [
      { user: "ann" },
      { user: "ann", from: "192.0.2.2" },
      { user: "bo" },
      {},
      {},
      { from: "192.0.2.2" },
    ])
      outcomes.push(await outcome(rows(10), caller));
    expect(outcomes).toEqual([200, "cost", 200, 200, "cost", 200]);
  });

  test("new accounts buy no more than their address may spend", async () => {
    const { outcome } = await start({ cost: 10, costPerAddress: 20 });
    const outcomes = [];
    for (const user of ["a", "b", "c"]) outcomes.push(await outcome(rows(10), { user }));
    expect(outcomes).toEqual([200, 200, "cost/address"]);
  });

  test("a forwarded address counts for nothing without a trusted proxy", async () => {
    const { outcome } = await start({ cost: 10 }, { trustProxy: undefined });
    expect(await outcome(rows(10), { from: "192.0.2.1" })).toBe(200);
    expect(await outcome(rows(10), { from: "192.0.2.2" })).toBe("cost");
  });

  test("an operation that could never fit is not told to wait", async () => {
    const { status, headers, error } = await (await start({ cost: 10 })).ask(rows(11));
    expect([status, headers.get("retry-after")]).toEqual([400, null]);
    expect(error.extensions).toEqual({ code: "BAD_REQUEST", limit: "cost" });
    expect(error.message).toContain('needs 11 of the rate limit "cost", which allows only 10');
  });

  test("opening a subscription is charged", async () => {
    const models = { Note: { read: true, subscriptions: true } };
    const { ask } = await start({ cost: 1 }, { models });
    const open = () =>
      ask("subscription { liveNote(id: 1) { id } }", { accept: "text/event-stream" });
    expect([(await open()).status, (await open()).status]).toEqual([200, 429]);
  });
});

describe("a named field", () => {
  const fields = { "Mutation.login": { calls: 3, callsPerAddress: 4 } };

  test("counts each alias, in fragments too, and leaves other fields alone", async () => {
    const { outcome, logins } = await start({ fields });
    const twice = "mutation { a: login ...F } fragment F on Mutation { a: login b: login }";
    expect(await outcome(twice)).toBe(200);
    expect(await outcome(twice)).toBe("Mutation.login");
    expect(await outcome("mutation { login }")).toBe(200);
    expect(await outcome("mutation { login }")).toBe("Mutation.login");
    expect(await outcome(rows(1))).toBe(200);
    expect(logins()).toBe(3);
  });

  test("refuses more aliases than it could ever allow", async () => {
    const { ask, logins } = await start({ fields });
    expect((await ask("mutation { a: login b: login c: login d: login }")).status).toBe(400);
    expect(logins()).toBe(0);
  });

  test("cannot be escaped by new accounts, even at once", async () => {
    const { outcome, logins } = await start({ fields });
    const users = [..."abcdefgh"];
    const outcomes = await Promise.all(
      users.map((user) => outcome("mutation { login }", { user })),
    );
    expect(outcomes.filter((limit) => limit === "Mutation.login/address")).toHaveLength(4);
    expect(logins()).toBe(4);
  });

  test("must be in the schema", async () => {
    await expect(start({ fields: { "Mutation.logIn": { calls: 1 } } })).rejects.toThrow(
      'config.rateLimit.fields: the schema has no root field "Mutation.logIn".',
    );
  });
});

describe("bad requests", () => {
  test.each([
    ["do not parse", "{", {}],
    ["do not validate", "{ nothing }", {}],
    ["are past a limit", rows(101), {}],
    ["have bad credentials", rows(1), { user: "forged" }],
  ])("that %s make their client wait", async (_, query, caller) => {
    const { ask, outcome } = await start({ badRequests: 2 });
    expect((await ask(query, caller)).headers.get("ratelimit")).toMatch(/^"badRequests";r=1;/);
    expect(await outcome(rows(1))).toBe(200);
    expect((await ask(query, caller)).status).not.toBe(429);
    expect(await ask(rows(1))).toMatchObject({
      status: 429,
      error: { extensions: { limit: "badRequests" } },
    });
    expect(await outcome(rows(1), { from: "192.0.2.2" })).toBe(200);
  });

  test.each(["authorization", "cookie"])("of one stale %s stop no neighbour", async (name) => {
    const { outcome } = await start({ badRequests: 1 });
    const stale = { user: "forged", headers: { [name]: "stale" } };
    await outcome(rows(1), stale);
    for (let n = 0; n < 12; n++) expect(await outcome(rows(1), stale)).toBe("badRequests");
    expect(await outcome(rows(1), { user: "ann", headers: { [name]: "fresh" } })).toBe(200);
    expect(await outcome(rows(1))).toBe(200);
  });

  test("with ever new credentials stop the whole address at ten times as many", async () => {
    const { outcome } = await start({ badRequests: 1 });
    const outcomes = [];
    for (let n = 0; n < 15; n++)
      outcomes.push(await outcome("{", { headers: { cookie: `n=${n}` } }));
    expect(outcomes.filter((outcome) => outcome === 200)).toHaveLength(10);
    expect(await outcome(rows(1))).toBe("badRequests/address");
  });

  test("the server's own faults, and a 429, are not among them", async () => {
    const { outcome } = await start({ badRequests: 1, cost: 1 });
    expect(await outcome(rows(1), { user: "crash" })).toBe(500);
    expect([await outcome(rows(1)), await outcome(rows(1))]).toEqual([200, "cost"]);
    expect(await outcome(rows(1), { user: "ann" })).toBe(200);
  });
});

describeWith("Redis", "two instances", (redisUrl) => {
  async function startTwo(rateLimit) {
    const redis = await relayRedis(redisUrl);
    const [a, b] = [
      await start(rateLimit, {}, { redisUrl: redis.url }),
      await start(rateLimit, {}, { redisUrl: redis.url }),
    ];
    return { a, b, redis };
  }

  test("share a budget exactly, under keys that expire", async () => {
    const { a, b, redis } = await startTwo({ cost: 50 });
    const racers = Array.from({ length: 12 }, (_, n) => (n % 2 ? a : b).outcome(rows(10)));
    expect((await Promise.all(racers)).filter((outcome) => outcome === 200)).toHaveLength(5);
    const lives = await Promise.all((await redis.keys()).map((key) => redis.direct.ttl(key)));
    expect(lives.map((seconds) => seconds > 3000 && seconds <= 3600)).toEqual([true, true]);
  });

  test("share the count of bad requests", async () => {
    const { a, b } = await startTwo({ badRequests: 2 });
    await a.ask("{");
    await b.ask("{");
    expect(await b.outcome(rows(1))).toBe("badRequests");
  });

  test("go on from what they last heard while Redis is away, and share again after", async () => {
    const { a, b, redis } = await startTwo({ cost: 30 });
    expect([await a.outcome(rows(10)), await b.outcome(rows(10))]).toEqual([200, 200]);
    redis.cut();
    expect([await b.outcome(rows(10)), await b.outcome(rows(10))]).toEqual([200, "cost"]);

    redis.mend();
    let count = 0;
    await vi.waitFor(
      async () => {
        const caller = { user: `user ${++count}`, from: `198.51.100.${count}` };
        const outcomes = [await a.outcome(rows(30), caller), await b.outcome(rows(30), caller)];
        expect(outcomes).toEqual([200, "cost"]);
      },
      { timeout: 30_000, interval: 200 },
    );
  });
});
