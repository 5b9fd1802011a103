import { randomUUID } from "node:crypto";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { describeWith } from "../../../../testing/services.ts";
import { GatewayError } from "../../errors/GatewayError.ts";
import { sqlite } from "../../testing/databases.ts";
import { relayRedis } from "../../testing/relayRedis.ts";
import { startGateway } from "../../testing/startGateway.ts";

const MODELS = "model Note {\n id Int @id @default(autoincrement())\n text String @unique\n}";
const CREATE = 'mutation { createNote(data: { text: "a" }) { id } }';
const PAY = "mutation { pay }";

/** `pay` does whatever the test's `work` does, and counts its runs over all instances. */
function createTill(work = () => {}) {
  const till = {
    runs: 0,
    extend(builder) {
      const resolve = async (_root, args, context) => {
        const run = ++till.runs;
        return (await work(context, run, args)) ?? `receipt ${run}`;
      };
      builder.mutationField("pay", (t) =>
        t.string({
          nullable: true,
          args: { json: t.arg({ type: "JSON" }), file: t.arg({ type: "Upload" }) },
          resolve,
        }),
      );
    },
  };
  return till;
}

/** A till whose payments hang until they are let through. */
function createSlowTill() {
  let letThrough;
  const gate = new Promise((resolve) => (letThrough = resolve));
  const till = createTill(() => gate);
  onTestFinished(() => letThrough());
  const isBusy = () => vi.waitFor(() => expect(till.runs).toBe(1), 30_000);
  return Object.assign(till, { letThrough, isBusy });
}

async function start(till = createTill(), idempotency = {}, options = {}) {
  let arrivals = 0;
  const config = {
    idempotency: { waitMs: 60_000, ...idempotency },
    trustProxy: 1,
    extend: [till.extend],
    plugins: [{ onExecute: () => void arrivals++ }],
  };
  const gateway = await startGateway(sqlite, MODELS, config, options);
  onTestFinished(gateway.close);

  async function post(body, headers) {
    const response = await fetch(`${gateway.origin}/graphql`, { method: "POST", headers, body });
    const { status } = response;
    const isReplay = response.headers.get("idempotent-replayed") === "true";
    return {
      ...(await response.json()),
      status,
      isReplay,
      cookies: response.headers.getSetCookie(),
    };
  }
  const send = (query: string, key?: string, { variables = {}, ...headers } = {}) =>
    post(JSON.stringify({ query, variables }), {
      "content-type": "application/json",
      ...(key !== undefined && { "idempotency-key": key }),
      ...headers,
    });
  const hasSeen = (count) => vi.waitFor(() => expect(arrivals).toBe(count), 30_000);
  return { ...gateway, post, send, hasSeen };
}

const refusalOf = ({ status, errors }) => [
  status,
  errors?.[0].extensions.code,
  errors?.[0].extensions.idempotency,
];

test("a retry gets the first answer, and writes nothing", async () => {
  const { send, db } = await start();
  const first = await send(CREATE, "k");
  expect(first).toMatchObject({ data: { createNote: { id: 1 } }, isReplay: false });
  expect(await send(CREATE, '"k"')).toEqual({ ...first, isReplay: true });
  expect(await db.note.count()).toBe(1);
});

test("another key, no key and a query all run", async () => {
  const till = createTill();
  const { send } = await start(till);
  for (const key of ["a", "b", undefined, undefined]) await send(PAY, key);
  expect(till.runs).toBe(4);
  expect((await send("{ notes { totalCount } }", "a")).data).toEqual({ notes: { totalCount: 0 } });
});

test("the same key with another request is refused, and layout makes no difference", async () => {
  const { send } = await start();
  const query = "mutation ($json: JSON) { pay(json: $json) }";
  await send(query, "k", { variables: { json: { a: 1, b: 2 } } });
  const same = await send(query.replace("{", "{\n"), "k", { variables: { json: { b: 2, a: 1 } } });
  expect(same.isReplay).toBe(true);
  for (const other of [
    await send(query, "k", { variables: { json: { a: 1, b: 3 } } }),
    await send(PAY, "k"),
  ])
    expect(refusalOf(other)).toEqual([422, "BAD_REQUEST", "reused"]);
});

test.each(["", "x".repeat(256), 'a"b', "é"])("the key %j is refused", async (key) => {
  const till = createTill();
  expect(refusalOf(await (await start(till)).send(PAY, key))).toEqual([
    400,
    "BAD_REQUEST",
    "malformed",
  ]);
  expect(till.runs).toBe(0);
});

test("a key belongs to its user, or to a visitor's address", async () => {
  const { send } = await start();
  const callers = [
    { "x-viewer": '{"id":1}' },
    { "x-viewer": '{"id":2}' },
    { "x-forwarded-for": "192.0.2.1" },
    { "x-forwarded-for": "192.0.2.2" },
    { "x-viewer": '{"id":1}', "x-forwarded-for": "192.0.2.2" },
  ];
  const answers = [];
  for (const caller of callers) answers.push((await send(PAY, "k", caller)).data.pay);
  expect(answers).toEqual([1, 2, 3, 4, 1].map((run) => `receipt ${run}`));
});

test("a sign-in's cookies are sent again", async () => {
  const till = createTill(({ responseHeaders, setViewer }, run) => {
    setViewer({ id: 1 });
    responseHeaders.append("set-cookie", `session=${run}; HttpOnly`);
    responseHeaders.append("set-cookie", "seen=1");
  });
  const { send } = await start(till);
  await send(PAY, "k");
  expect((await send(PAY, "k")).cookies).toEqual(["session=1; HttpOnly", "seen=1"]);
});

test("uploads are compared by their bytes", async () => {
  const { post } = await start(createTill((_context, _run, { file }) => file.text()));
  const upload = (text: string) => {
    const form = new FormData();
    const query = "mutation ($file: Upload) { pay(file: $file) }";
    form.set("operations", JSON.stringify({ query, variables: { file: null } }));
    form.set("map", '{"0":["variables.file"]}');
    form.set("0", new File([text], "a.txt"));
    return post(form, { "idempotency-key": "k", "apollo-require-preflight": "true" });
  };
  expect(await upload("one")).toMatchObject({ data: { pay: "one" }, isReplay: false });
  expect(await upload("one")).toMatchObject({ data: { pay: "one" }, isReplay: true });
  expect((await upload("two")).status).toBe(422);
});

describe("a race", () => {
  test("runs once, and all get the answer", async () => {
    const till = createSlowTill();
    const { send, hasSeen } = await start(till);
    const racers = Array.from({ length: 5 }, () => send(PAY, "k"));
    await hasSeen(5);
    expect((await send("mutation { other: pay }", "k")).status).toBe(422);
    till.letThrough();
    expect((await Promise.all(racers)).map(({ data }) => data.pay)).toEqual(
      Array(5).fill("receipt 1"),
    );
    expect(till.runs).toBe(1);
  });

  test("is refused once the retry has waited long enough", async () => {
    const till = createSlowTill();
    const { send } = await start(till, { waitMs: 20 });
    const first = send(PAY, "k");
    await till.isBusy();
    expect(refusalOf(await send(PAY, "k"))).toEqual([409, "CONFLICT", "running"]);
    till.letThrough();
    expect(await first).toMatchObject({ data: (await send(PAY, "k")).data });
  });
});

describe("a failure", () => {
  const busy = () => new GatewayError("UNAVAILABLE", "Busy.", { http: { status: 503 } });

  test("that may pass, and wrote nothing, frees the key", async () => {
    const { send } = await start(
      createTill((_, run) => (run === 1 ? Promise.reject(busy()) : undefined)),
    );
    expect((await send(PAY, "k")).status).toBe(503);
    expect(await send(PAY, "k")).toMatchObject({ data: { pay: "receipt 2" }, isReplay: false });
  });

  test("that was rolled back frees the key", async () => {
    const { send, db } = await start();
    await send(CREATE);
    expect((await send(CREATE, "k")).errors[0].extensions.code).toBe("CONFLICT");
    await db.note.deleteMany({ where: { text: "a" } });
    expect((await send(CREATE, "k")).errors).toBeUndefined();
  });

  test("that follows a write is the answer, and invites no retry", async () => {
    const till = createTill(async ({ db }, run) => {
      await db.note.create({ data: { text: `run ${run}` } });
      throw busy();
    });
    const { send } = await start(till);
    const first = await send(PAY, "k");
    expect(first).toMatchObject({
      status: 200,
      errors: [{ extensions: { mayHaveWritten: true } }],
    });
    expect(await send(PAY, "k")).toEqual({ ...first, isReplay: true });
    expect(till.runs).toBe(1);
  });

  test("that was a crash is the answer, and stays masked", async () => {
    const till = createTill(() => Promise.reject(new Error("private detail")));
    const { send } = await start(till);
    const [first] = (await send(PAY, "k")).errors;
    const extensions = { code: "INTERNAL_ERROR", requestId: expect.any(String) };
    expect((await send(PAY, "k")).errors).toEqual([{ ...first, extensions }]);
    expect([first.message, till.runs]).toEqual(["Something went wrong on the server.", 1]);
  });

  test.each([
    ["mutation { deleteNote(id: 9) { id } }", {}, "NOT_FOUND"],
    ["mutation ($id: Int = 1) { deleteNote(id: $id) { id } }", { id: null }, "VALIDATION_ERROR"],
  ])("of the client's own is replayed as it was: %s", async (query, variables, code) => {
    const { send } = await start();
    const first = await send(query, "k", { variables });
    expect(first.errors[0].extensions.code).toBe(code);
    expect(await send(query, "k", { variables })).toEqual({ ...first, isReplay: true });
  });
});

describe("what is kept", () => {
  test("leaves out an answer that is too large, but not that it ran", async () => {
    const till = createTill(() => "x".repeat(200));
    const { send } = await start(till, { maxAnswerBytes: 100 });
    expect((await send(PAY, "k")).data.pay).toHaveLength(200);
    expect(refusalOf(await send(PAY, "k"))).toEqual([409, "CONFLICT", "finished"]);
    expect(till.runs).toBe(1);
  });

  test("is bounded", async () => {
    const { send } = await start(createTill(), { maxKeys: 2 });
    const replays = [];
    for (const key of "abcba") replays.push((await send(PAY, key)).isReplay);
    expect(replays).toEqual([false, false, false, true, false]);
  });

  test("expires", async () => {
    const { send } = await start(createTill(), { ttlSeconds: 1 });
    await send(PAY, "k");
    await vi.waitFor(async () => expect((await send(PAY, "k")).data.pay).toBe("receipt 2"), 30_000);
  });
});

describeWith("Redis", "two instances", (redisUrl) => {
  async function startTwo(till, idempotency = {}) {
    const redis = await relayRedis(redisUrl);
    const a = await start(till, idempotency, { redisUrl: redis.url });
    const b = await start(till, idempotency, { redisUrl: redis.url });
    return { a, b, redis };
  }

  test("run a race once", async () => {
    const till = createSlowTill();
    const { a, b } = await startTwo(till);
    const racers = [a, b, a, b].map(({ send }) => send(PAY, "k"));
    await Promise.all([a.hasSeen(2), b.hasSeen(2), till.isBusy()]);
    till.letThrough();
    expect((await Promise.all(racers)).map(({ data }) => data.pay)).toEqual(
      Array(4).fill("receipt 1"),
    );
    for (const { send } of [a, b])
      expect((await send("mutation { x: pay }", "k")).status).toBe(422);
    expect(till.runs).toBe(1);
  });

  test("leave in Redis no key or token, nothing for ever, and no more than the bound", async () => {
    const { a, b, redis } = await startTwo(
      createTill(() => "secret-token"),
      { maxKeys: 2 },
    );
    const keys = [randomUUID(), randomUUID(), randomUUID()];
    for (const key of keys) await a.send(PAY, key);
    expect((await b.send(PAY, keys[2])).data.pay).toBe("secret-token");

    const names = await redis.keys("*entry*");
    expect(names).toHaveLength(2);
    for (const name of names) {
      const value = await redis.direct.get(name);
      const readable = name + value + Buffer.from(value.split(":")[1], "base64").toString("latin1");
      for (const secret of [...keys, "secret-token"]) expect(readable).not.toContain(secret);
    }
    for (const name of await redis.keys()) expect(await redis.direct.ttl(name)).toBeGreaterThan(0);
  });

  test("do not run again what an instance began and fell silent on", async () => {
    const till = createSlowTill();
    const { a, b, redis } = await startTwo(till, { waitMs: 0 });
    const first = a.send(PAY, "k");
    await till.isBusy();
    // What Redis does by itself when the lease is not renewed.
    await vi.waitFor(async () => {
      for (const lease of await redis.keys("*lease*")) await redis.direct.del(lease);
      expect(refusalOf(await b.send(PAY, "k"))).toEqual([409, "CONFLICT", "abandoned"]);
    }, 30_000);

    till.letThrough();
    await first;
    expect(await b.send(PAY, "k")).toMatchObject({ data: { pay: "receipt 1" }, isReplay: true });
  });

  test("each go on alone while Redis is away", async () => {
    const till = createTill();
    const { a, redis } = await startTwo(till);
    await a.send(PAY, "before");
    redis.cut();
    const replays = [];
    for (const key of ["before", "during", "during"])
      replays.push((await a.send(PAY, key)).isReplay);
    expect([replays, till.runs]).toEqual([[true, false, true], 2]);
  });
});
