import { once } from "node:events";
import { request as httpRequest } from "node:http";
import { createClient } from "graphql-sse";
import { beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { MAX_ROWS, writtenRow } from "../../data/changes/Commit.ts";
import { sqlite } from "../../testing/databases.ts";
import { spyOnFeed } from "../../testing/spyOnFeed.ts";
import { blueprintOf, OPEN, useGateway } from "../../testing/startGateway.ts";
import { subscribe } from "../../testing/subscribe.ts";
import { STALL_MS } from "./ResultStream.ts";
import { StreamQuota } from "./StreamQuota.ts";

const MODELS = `
  model Doc {
    id       Int     @id
    name     String
    access   String  @default("public")
    note     String  @default("")
    folderId Int?
    folder   Folder? @relation(fields: [folderId], references: [id], onDelete: Cascade)
    shares   Share[]
  }
  model Folder {
    id   Int    @id
    name String @default("")
    docs Doc[]
  }
  model Share {
    docId  Int
    doc    Doc @relation(fields: [docId], references: [id], onDelete: Cascade)
    userId Int
    @@id([docId, userId])
  }`;

const ann = { id: 1 };
const spy = spyOnFeed();
const loggedOut = new Set();
const gateway = useGateway(sqlite, MODELS, {
  models: {
    Doc: {
      ...OPEN,
      read: (viewer) => ({
        OR: [{ access: "public" }, { shares: { some: { userId: viewer?.id ?? 0 } } }],
      }),
      readByKey: () => ({ access: "unlisted" }),
      fieldRules: { note: { read: (viewer) => viewer !== null } },
      subscriptions: true,
    },
    Folder: OPEN,
    Share: { read: true, subscriptions: true },
  },
  viewer(request) {
    const viewer = JSON.parse(request.headers.get("x-viewer") ?? "null");
    return loggedOut.has(viewer?.id) ? null : viewer;
  },
  context: () => ({ names: new Map() }),
  limits: { maxSubscriptions: 2 },
  plugins: [spy],
  extend: [
    (builder) => {
      builder.prismaObjectField("Doc", "remembered", (t) =>
        t.string({
          resolve: ({ id, name }, _, { names }) => names.get(id) ?? names.set(id, name).get(id),
        }),
      );
      builder.prismaObjectField("Doc", "folderName", (t) =>
        t.string({ select: { folder: true }, resolve: ({ folder }) => folder.name }),
      );
      builder.prismaObjectField("Doc", "padding", (t) => t.string({ resolve: () => pad() }));
      builder.subscriptionFields((t) => ({
        docCount: t.int({ subscribe: t.liveQuery, resolve: (_, _args, { db }) => db.doc.count() }),
        countdown: t.int({
          args: { fail: t.arg.boolean() },
          async *subscribe(_, { fail }) {
            yield* [2, 1];
            if (fail) throw new Error("a private detail");
          },
          resolve: (count) => count,
        }),
      }));
    },
  ],
});
const pad = vi.fn(() => "x".repeat(1_000_000));

const db = () => gateway.db.$unguarded;
const create = (id, data = {}) => db().doc.create({ data: { id, name: `doc ${id}`, ...data } });
const update = (id, data) => db().doc.update({ where: { id }, data });
const until = (read) => expect.poll(read, { timeout: 20_000 });

beforeEach(async () => {
  loggedOut.clear();
  await gateway.data("{ __typename }");
  await until(() => spy.feed.listenerCount).toBe(0);
  await db().doc.deleteMany();
  await db().folder.deleteMany();
});

// That a write made no event is shown by a later write's event coming next.
describe("docChanged", () => {
  test("sends two renames, nothing once access is lost, and leaves no listener", async () => {
    await create(1, { access: "private", shares: { create: { userId: ann.id } } });
    const stream = await subscribe(gateway, "subscription { docChanged { name remembered } }", ann);
    await gateway.data(`mutation { updateDoc(id: 1, data: { name: "a" }) { id } }`, {}, ann);
    expect(await stream.value()).toEqual({ name: "a", remembered: "a" });
    await update(1, { name: "b" });
    expect(await stream.value()).toEqual({ name: "b", remembered: "b" });

    await db().share.deleteMany();
    await update(1, { name: "c" });
    await db().doc.delete({ where: { id: 1 } });
    await create(2);
    expect(await stream.value()).toMatchObject({ name: "doc 2" });

    expect(spy.feed.listenerCount).toBe(1);
    stream.close();
    await until(() => spy.feed.listenerCount).toBe(0);
  });

  test("sends the matching, readable rows of a bulk write, in the order of writing", async () => {
    const query = `subscription { docChanged(where: { name: { equals: "yes" } }) { id } }`;
    const stream = await subscribe(gateway, query);
    const others = Array.from({ length: 250 }, (_, index) => ({ id: 10 + index, name: "no" }));
    await db().doc.createMany({
      data: [
        { id: 3, name: "yes" },
        { id: 2, name: "yes", access: "private" },
        { id: 1, name: "yes" },
        ...others,
        { id: 4, name: "yes" },
      ],
    });
    for (const id of [3, 1, 4]) expect(await stream.value()).toEqual({ id });
  });

  test("treats a hidden value as null, and a write to it as none", async () => {
    await create(1);
    const all = "subscription { docChanged { id note } }";
    const [visitor, user] = [await subscribe(gateway, all), await subscribe(gateway, all, ann)];
    const probe = await subscribe(
      gateway,
      `subscription { docChanged(where: { OR: [{ note: { equals: "x" } }, { id: { equals: 3 } }] }) { id } }`,
    );
    await update(1, { note: "x" });
    await create(2, { note: "x" });
    await create(3);
    expect(await user.value()).toEqual({ id: 1, note: "x" });
    expect(await visitor.value()).toEqual({ id: 2, note: null });
    expect(await probe.value()).toEqual({ id: 3 });
  });

  test("sends an unlisted row only to one who gives its key", async () => {
    const byKey = await subscribe(gateway, "subscription { docChanged(id: 1) { id } }");
    const byFilter = await subscribe(
      gateway,
      "subscription { docChanged(where: { id: { in: [1, 2] } }) { id } }",
    );
    await create(3);
    await create(1, { access: "unlisted" });
    await create(2);
    expect(await byKey.value()).toEqual({ id: 1 });
    expect(await byFilter.value()).toEqual({ id: 2 });
  });

  test("refuses half a key", async () => {
    const stream = await subscribe(gateway, "subscription { shareChanged(docId: 1) { docId } }");
    expect((await stream.next()).errors).toMatchObject([
      {
        message: "userId: Give all of the key, or none of it.",
        extensions: { code: "VALIDATION_ERROR" },
      },
    ]);
  });

  test("reads relations and selected fields afresh", async () => {
    await create(1, { folder: { create: { id: 1, name: "old" } } });
    const query = "subscription { docChanged { folderName folder { name } } }";
    const stream = await subscribe(gateway, query);
    for (const name of ["new", "newer"]) {
      await db().folder.update({ where: { id: 1 }, data: { name } });
      await update(1, { name });
      expect(await stream.value()).toEqual({ folderName: name, folder: { name } });
    }
  });

  test("ends when the viewer has logged out", async () => {
    const stream = await subscribe(gateway, "subscription { docChanged { note } }", ann);
    loggedOut.add(ann.id);
    await create(1);
    expect(await stream.next()).toMatchObject({
      errors: [{ extensions: { code: "UNAUTHORIZED" } }],
    });
    expect(await stream.next()).toBe("complete");
    expect(spy.feed.listenerCount).toBe(0);
  });
});

describe("a live query", () => {
  const LIST = "subscription { liveDocs { totalCount nodes { id } } }";
  const list = (...ids) => ({ totalCount: ids.length, nodes: ids.map((id) => ({ id })) });

  test("follows creates, shares, cascades and plain SQL", async () => {
    await create(1, { access: "private" });
    const stream = await subscribe(gateway, LIST, ann);
    expect(await stream.value()).toEqual(list());
    await create(2, { folder: { create: { id: 1 } } });
    expect(await stream.value()).toEqual(list(2));
    await db().share.create({ data: { docId: 1, userId: ann.id } });
    expect(await stream.value()).toEqual(list(1, 2));
    await db().folder.delete({ where: { id: 1 } });
    expect(await stream.value()).toEqual(list(1));
    await gateway.sql(`DELETE FROM "Share"`);
    expect(await stream.value()).toEqual(list());
  });

  test("says nothing of a hidden row's life, and does not run for another model", async () => {
    const stream = await subscribe(gateway, LIST);
    expect(await stream.value()).toEqual(list());
    gateway.statements.length = 0;
    await db().folder.create({ data: { id: 1 } });
    await create(1, { access: "private" });
    await until(() => gateway.statements.length).toBe(1);
    await db().doc.delete({ where: { id: 1 } });
    await until(() => gateway.statements.length).toBe(2);
    await create(2);
    expect(await stream.value()).toEqual(list(2));
  });

  test("gives the same null for a row that is hidden and one that is deleted", async () => {
    await create(1, { access: "unlisted" });
    const stream = await subscribe(gateway, "subscription { liveDoc(id: 1) { id } }");
    expect(await stream.value()).toEqual({ id: 1 });
    await update(1, { access: "private" });
    expect(await stream.value()).toBeNull();
    await update(1, { access: "public" });
    expect(await stream.value()).toEqual({ id: 1 });
    await db().doc.deleteMany();
    expect(await stream.value()).toBeNull();
  });

  test("can be hand-written, and read by graphql-sse's client", async () => {
    const client = createClient({ url: `${gateway.origin}/graphql` });
    onTestFinished(() => client.dispose());
    const results = client.iterate({ query: "subscription { docCount }" });
    expect((await results.next()).value).toEqual({ data: { docCount: 0 } });
    await create(1);
    expect((await results.next()).value).toEqual({ data: { docCount: 1 } });
    await results.return();
  });
});

describe("a hand-written source", () => {
  test("is followed to its end", async () => {
    const { value } = await subscribe(gateway, "subscription { countdown }");
    expect([await value(), await value(), await value()]).toEqual([2, 1, "complete"]);
  });

  test("has its failure masked", async () => {
    const { value } = await subscribe(gateway, "subscription { countdown(fail: true) }");
    const results = [await value(), await value(), await value(), await value()];
    const errors = [{ extensions: { code: "INTERNAL_ERROR" } }];
    expect(results).toMatchObject([2, 1, { errors }, "complete"]);
    expect(JSON.stringify(results)).not.toContain("private");
  });
});

describe("a subscriber that does not read", () => {
  /** Writes until the connection is full, which shows as writes that make no event. */
  async function fillConnection() {
    await create(1);
    const query = encodeURIComponent("subscription { docChanged { name padding } }");
    const headers = { accept: "text/event-stream" };
    const request = httpRequest(`${gateway.origin}/graphql?query=${query}`, { headers }).end();
    onTestFinished(() => void request.destroy());
    const [response] = await once(request, "response");
    response.on("error", () => undefined);
    pad.mockClear();
    for (let count = 1; count <= 100; count++) {
      await update(1, { name: `name ${count}` });
      await new Promise(setImmediate);
    }
    return async (pattern) => {
      let tail = "";
      for await (const chunk of response) {
        if (pattern.test((tail = tail.slice(-200) + chunk))) return true;
      }
    };
  }

  test("stops its events, and gets the latest state when it reads again", async () => {
    const readUntil = await fillConnection();
    expect(await readUntil(/"name 100"/)).toBe(true);
    // The kernel's buffers hold a few megabytes.
    expect(pad.mock.calls.length).toBeLessThan(30);
  });

  test("has a bounded queue, and is told when that overflows", async () => {
    const readUntil = await fillConnection();
    const model = gateway.blueprint.datamodel.models.get("Doc");
    for (let id = 0; id <= MAX_ROWS; id++) {
      const rows = [writtenRow(model, [id], null)];
      await spy.feed.announce({ models: new Set([model]), rows, incomplete: new Set() });
    }
    expect(await readUntil(/"missedChanges":true/)).toBe(true);
  });

  test("is told sooner if the memory that streams share is full", async () => {
    const place = { mayHold: (bytes) => bytes === 0, giveBack() {} };
    const take = vi.spyOn(StreamQuota.prototype, "take").mockReturnValue(place);
    onTestFinished(() => take.mockRestore());
    const readUntil = await fillConnection();
    const model = gateway.blueprint.datamodel.models.get("Doc");
    const rows = Array.from({ length: 500 }, (_, id) => writtenRow(model, [id], null));
    await spy.feed.announce({ models: new Set([model]), rows, incomplete: new Set() });
    expect(await readUntil(/"missedChanges":true/)).toBe(true);
  });

  test("is cut off in the end", async () => {
    const timers = vi.spyOn(globalThis, "setTimeout");
    onTestFinished(() => timers.mockRestore());
    const readUntil = await fillConnection();
    timers.mock.calls.findLast(([, delayMs]) => delayMs === STALL_MS)[0]();
    expect(spy.feed.listenerCount).toBe(0);
    await expect(readUntil(/event: complete/)).rejects.toThrow("aborted");
  });
});

test("a client that accepts no stream leaves no listener", async () => {
  const query = "subscription { docChanged { id } }";
  const { response } = await subscribe(gateway, query, null, { accept: "application/json" });
  expect(response.status).toBe(406);
  expect(spy.feed.listenerCount).toBe(0);
});

test("each user, and each visitor's address, may hold only so many streams", async () => {
  const open = async (viewer, field = "docCount") => {
    const stream = await subscribe(gateway, `subscription { ${field} }`, viewer);
    return { ...stream, first: await stream.value() };
  };
  const refusal = { errors: [{ extensions: { code: "RATE_LIMITED", limit: "maxSubscriptions" } }] };
  await open(ann, "shareChanged(docId: 1) { docId }"); // Refused, so it takes no place.
  const streams = [await open(ann), await open(ann), await open(null), await open(null)];
  expect(streams.map(({ first }) => first)).toEqual([0, 0, 0, 0]);
  expect([(await open(ann)).first, (await open(null)).first]).toMatchObject([refusal, refusal]);
  streams[0].close();
  await until(() => spy.feed.listenerCount).toBe(3);
  expect((await open(ann)).first).toBe(0);
});

test("a bad variable is explained as a query's is", async () => {
  const query = "subscription ($id: Int!) { liveDoc(id: $id) { id } }";
  expect((await (await subscribe(gateway, query)).next()).errors).toMatchObject([
    { extensions: { code: "VALIDATION_ERROR", issues: [{ path: ["$id"] }] } },
  ]);
});

test.each([
  "subscription { docCount @skip(if: true) }",
  "subscription ($no: Boolean = false) { docCount @include(if: $no) }",
  "subscription ($no: Boolean = true) { docCount ... @skip(if: $no) { countdown } }",
  "subscription { docCount countdown }",
  "subscription { __typename }",
])("%s is the client's fault", async (query) => {
  expect((await (await subscribe(gateway, query)).next()).errors).toMatchObject([
    { extensions: { code: "BAD_REQUEST" } },
  ]);
});

describe("the schema", () => {
  const fieldsOf = (models, config) =>
    Object.keys(
      blueprintOf("sqlite", models, config).schema.getSubscriptionType()?.getFields() ?? {},
    );

  test("has subscriptions only on request, and only those that the rules allow", () => {
    expect(fieldsOf(MODELS, {})).toEqual([]);
    const of = (rules) => fieldsOf(MODELS, { models: { Doc: { ...rules, subscriptions: true } } });
    expect(of({ read: true })).toEqual(["liveDocs", "liveDoc", "docChanged"]);
    expect(of({ readByKey: true })).toEqual(["liveDoc", "docChanged"]);
    expect(() => of({ create: true })).toThrow(
      "config.models.Doc.subscriptions: it needs a read rule.",
    );
  });

  test("names both parties to a clash", () => {
    const settings = { read: true, subscriptions: true };
    const models = "model LiveTag {\n id Int @id\n}\nmodel TagChanged {\n id Int @id\n}";
    expect(() => fieldsOf(models, { models: { LiveTag: settings, TagChanged: settings } })).toThrow(
      'models LiveTag and TagChanged would both have the subscription "liveTagChanged"',
    );
  });
});
