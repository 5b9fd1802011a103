import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { describeEachDatabase, sqlite } from "../../testing/databases.ts";
import { OPEN, useGateway } from "../../testing/startGateway.ts";
import { subscribe } from "../../testing/subscribe.ts";
import { aliases, handWritten, notesSchema, range } from "./testing/notes.ts";

const LIMIT = 100_000;
const REFUSAL = {
  code: "BAD_REQUEST",
  limit: "maxResponseBytes",
  message: "The answer is over the limit of 100000 bytes. Ask for fewer rows or fields.",
};
const AFTER_WRITING = {
  ...REFUSAL,
  mayHaveWritten: true,
  message:
    "The mutation has run, but its answer is too large. Do not send the request again: read the result with a smaller query.",
};
/** Three of them fit in an answer, and four do not. */
const LARGE = "é".repeat(15_000);

function useNotes(target, config = {}) {
  const models = { Owner: OPEN, Note: { ...OPEN, subscriptions: true } };
  const gateway = useGateway(
    target,
    notesSchema(target.provider),
    { models, extend: [handWritten], limits: { maxResponseBytes: LIMIT }, ...config },
    { root: join(import.meta.dirname, "testing") },
  );
  beforeAll(async () => {
    await gateway.db.owner.create({ data: { id: 1, name: LARGE } });
    await gateway.db.note.createMany({
      data: range(10).map((id) => ({ id, text: id === 1 ? LARGE : "", ownerId: 1 })),
    });
  });
  return gateway;
}

const post = ({ origin }, query: string, headers = {}) =>
  fetch(`${origin}/graphql`, {
    method: "POST",
    headers: { "content-type": "application/json", ...headers },
    body: JSON.stringify({ query }),
  });

describeEachDatabase("maxResponseBytes", (target) => {
  const gateway = useNotes(target);
  const textOf = async (id: number) => (await gateway.db.note.findUnique({ where: { id } })).text;

  test.each([
    ["a page", (n) => `{ notes(first: ${n}) { nodes { owner { name } } } }`],
    [
      "a nested page",
      (n) => `{ owners { nodes { notes(first: ${n}) { nodes { owner { name } } } } } }`,
    ],
    ["aliases of a column", (n) => `{ owner(id: 1) { ${aliases(n, "name")} } }`],
    ["aliases of a root field", (n) => `{ ${aliases(n, "owner(id: 1) { name }")} }`],
    ["aliases of a hand-written field", (n) => `{ note(id: 1) { ${aliases(n, "copy")} } }`],
  ])("holds for %s", async (_, query) => {
    await gateway.data(query(3));
    expect(await gateway.error(query(4))).toEqual(REFUSAL);
  });

  test.each(["read", "readInTransaction"])("leaves alone what ctx.db gets in %s", async (field) => {
    expect(await gateway.data(`{ count: ${field}(size: 10) }`)).toEqual({ count: 10 });
  });

  test("keeps a result that is too large in the database", async () => {
    const { data } = await gateway.request("{ notes { nodes { owner { name } } } }");
    expect([data, ...gateway.statements.map(({ result }) => result)]).toEqual([
      null,
      expect.stringMatching(/^#300\d{3}$/),
    ]);
  });

  test("reads a small result with one statement", async () => {
    await gateway.data("{ notes { nodes { id text } } }");
    expect(gateway.statements).toHaveLength(1);
  });

  test("counts bytes and JSON as they are sent, and not as they are read", async () => {
    const [blob, meta] = [Buffer.alloc(72_000, 7), Array(24_000).fill("a")];
    await gateway.db.note.update({ where: { id: 3 }, data: { blob, meta } });
    expect((await gateway.data("{ note(id: 3) { blob } }")).note.blob).toHaveLength(96_000);
    expect((await gateway.data("{ note(id: 3) { meta } }")).note.meta).toEqual(meta);
    expect(await gateway.error("{ note(id: 3) { blob meta } }")).toEqual(REFUSAL);
    await gateway.db.note.delete({ where: { id: 3 } });
  });

  test("a mutation whose result is refused says whether it has written", async () => {
    for (const [index, selection] of [
      aliases(4, "owner { name }"),
      `owner { ${aliases(4, "name")} }`,
      `owner { notes(first: 1) { nodes { ${aliases(4, "copy")} } } }`,
    ].entries()) {
      const text = `changed ${index}`;
      const error = await gateway.error(
        `mutation { updateNote(id: 2, data: { text: "${text}" }) { ${selection} } }`,
      );
      expect(error).toEqual((await textOf(2)) === text ? AFTER_WRITING : REFUSAL);
    }
  });

  test("the mutations after a refused one do not run", async () => {
    const error = await gateway.error(`mutation {
      rename(name: "first", size: ${LIMIT})
      updateNote(id: 2, data: { text: "second" }) { id }
    }`);
    expect([error, await textOf(2)]).toEqual([AFTER_WRITING, "first"]);
  });

  test("holds for each event of a subscription, which goes on", async () => {
    const stream = await subscribe(
      gateway,
      `subscription { noteChanged { ${aliases(4, "text")} } }`,
    );
    const event = async (text: string) => {
      await gateway.db.note.update({ where: { id: 4 }, data: { text } });
      return stream.value();
    };
    const { message, ...extensions } = REFUSAL;
    expect(await event(LARGE)).toEqual({ data: null, errors: [{ message, extensions }] });
    for (const letter of "abc")
      expect((await event(letter.repeat(20_000))).a4).toBe(letter.repeat(20_000));
  });
});

describeEachDatabase("a result of megabytes", (target) => {
  const gateway = useNotes(target, { limits: {} });
  const name = '€"\\\n😀'.repeat(50_000);
  beforeAll(() => gateway.db.owner.update({ where: { id: 1 }, data: { name } }).then(() => {}));

  test("is asked for again once its size is known, and comes whole", async () => {
    const { notes } = await gateway.data("{ notes { nodes { owner { name } } } }");
    expect(notes.nodes.map(({ owner }) => owner.name === name)).toEqual(Array(10).fill(true));
    expect(gateway.statements.map(({ result }) => result[0])).toEqual(["#", "["]);
  });

  test("of an update comes whole, and the update is made once", async () => {
    const { updateNote } = await gateway.data(
      `mutation { updateNote(id: 2, data: { text: "new" }) { text owner { name } } }`,
    );
    expect([updateNote.text, updateNote.owner.name === name]).toEqual(["new", true]);
  });
});

describe("on every path", () => {
  const gateway = useNotes(sqlite, {
    cache: { ttlSeconds: { Owner: 60 } },
    idempotency: true,
    rest: { operations: "rest", routes: { "GET /names": "Names" } },
  });

  test.each([
    ["a hand-written field", (size) => `{ text(size: ${size}) }`],
    ["a promise", (size) => `{ __typename later(size: ${size}) }`],
    ["a list", (size) => `{ list(size: ${size}) }`],
    ["a list of promises", (size) => `{ promises(size: ${size}) }`],
    ["a generator", (size) => `{ generated(size: ${size}) }`],
    ["a JSON value", (size) => `{ json(size: ${size}) }`],
    [
      "derived fields",
      (size) => `{ owner(id: 1) { ${aliases(3, "name")} ${"a".repeat(size)}: id } }`,
    ],
  ])("it holds to the byte for %s", async (_, query) => {
    const sizeOf = async (size) =>
      (await (await post(gateway, query(size))).arrayBuffer()).byteLength;
    // The cost is in the answer, and grows with a long name.
    const size = 5000 + LIMIT - (await sizeOf(5000));
    expect(await sizeOf(size)).toBe(LIMIT);
    expect(await gateway.error(query(size + 1))).toEqual(REFUSAL);
  });

  test("errors count", async () => {
    const query = (count) => `{ note(id: 1) { ${aliases(count, "complaint")} } }`;
    expect((await gateway.request(query(3))).errors).toHaveLength(3);
    expect(await gateway.error(query(4))).toEqual(REFUSAL);
  });

  test("introspection counts", async () => {
    const query = `{ __schema { types { ${"a".repeat(1500)}: name } } }`;
    expect(await gateway.error(query)).toEqual(REFUSAL);
  });

  test("a REST route is refused with status 400", async () => {
    expect((await fetch(`${gateway.origin}/rest/names?first=3`)).status).toBe(200);
    const response = await fetch(`${gateway.origin}/rest/names?first=4`);
    const { message, ...extensions } = REFUSAL;
    expect([response.status, await response.json()]).toMatchObject([
      400,
      { errors: [{ message, extensions }] },
    ]);
  });

  test("the cache keeps an answer that fits, and no refusal", async () => {
    const twice = async (count: number) => {
      const query = `{ owner(id: 1) { ${aliases(count, "name")} } }`;
      await (await post(gateway, query)).text();
      const response = await post(gateway, query);
      return [response.headers.get("cache-status"), (await response.json()).data?.owner.a3];
    };
    expect(await twice(3)).toEqual(["Trellis; hit", LARGE]);
    expect(await twice(4)).toEqual(["Trellis; fwd=miss", undefined]);
  });

  test("a retry of a mutation whose answer was refused gets the refusal, and runs nothing", async () => {
    const send = () =>
      post(gateway, `mutation { sendMail(size: ${LIMIT}) }`, { "idempotency-key": "one" });
    const first = await (await send()).json();
    const retry = await send();
    const { message, ...extensions } = AFTER_WRITING;
    expect(first.errors).toMatchObject([{ message, extensions }]);
    expect([retry.headers.get("idempotent-replayed"), await retry.json()]).toEqual(["true", first]);
  });
});

describe("maxTotalSubscriptions", () => {
  const gateway = useNotes(sqlite, { limits: { maxTotalSubscriptions: 2 }, trustProxy: 1 });
  const open = async (caller: number) => {
    const query = "subscription { liveNote(id: 2) { id } }";
    const stream = await subscribe(gateway, query, null, {
      "x-forwarded-for": `192.0.2.${caller}`,
    });
    return { ...stream, first: await stream.value() };
  };

  test("counts the streams of all callers, until they close", async () => {
    const streams = [await open(1), await open(2), await open(3)];
    expect(streams.map(({ first }) => first)).toMatchObject([
      { id: 2 },
      { id: 2 },
      { errors: [{ extensions: { code: "UNAVAILABLE", limit: "maxTotalSubscriptions" } }] },
    ]);
    expect(streams[2].response.status).toBe(503);
    streams[0].close();
    await expect.poll(async () => (await open(3)).first, { timeout: 30_000 }).toEqual({ id: 2 });
  });
});
