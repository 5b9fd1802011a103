import { expect, test, vi } from "vitest";
import { describeWith, runSql } from "../../../../testing/services.ts";
import { OPEN } from "../../testing/startGateway.ts";
import { createNotes, openNotes } from "../database/testing/openNotes.ts";
import { startRelay } from "../database/testing/startRelay.ts";

const READ = "{ note(id: 1) { text } }";
const SOON = { timeout: 60_000 };

/** The replica is a second database that never catches up, so each answer shows its source. */
const createPair = async (serverUrl: string) => ({
  databaseUrl: await createNotes(serverUrl, "primary"),
  replicaUrl: await createNotes(serverUrl, "replica"),
});
const sourceOf = async ({ ask }) => (await ask(READ)).data.note.text;

for (const service of ["PostgreSQL", "MariaDB", "MySQL"] as const) {
  describeWith(service, `a replica on ${service}`, (serverUrl) => {
    test("answers queries, but not the viewer's lookup, a transaction or a mutation", async () => {
      const text = async (db) => (await db.note.findUnique({ where: { id: 1 } })).text;
      const { ask, gateway } = await openNotes(await createPair(serverUrl), {
        viewer: async (_request, db) => ({ foundIn: await text(db) }),
        extend: [
          (builder) => {
            builder.queryFields((t) => ({
              viewer: t.string({ resolve: (_, __, { viewer }) => viewer.foundIn }),
              fresh: t.string({ resolve: (_, __, { db }) => db.$transaction(text) }),
            }));
            builder.mutationField("peek", (t) =>
              t.string({ resolve: (_, __, { db }) => text(db) }),
            );
          },
        ],
      });
      expect((await ask("{ note(id: 1) { text } viewer }")).data).toEqual({
        note: { text: "replica" },
        viewer: "primary",
      });
      expect((await ask("{ fresh }")).data).toEqual({ fresh: "primary" });
      expect(
        (await ask('mutation { peek createNote(data: { id: 2, text: "new" }) { text } }')).data,
      ).toEqual({ peek: "primary", createNote: { text: "new" } });
      expect(await gateway.db.note.count()).toBe(2);
    });
  });
}

describeWith("PostgreSQL", "a replica", (serverUrl) => {
  test("never fills the cache", async () => {
    const notes = await openNotes(await createPair(serverUrl), {
      cache: { defaultTtlSeconds: 60 },
    });
    expect(await sourceOf(notes)).toBe("primary");
    const again = await notes.send(READ);
    expect(again.headers.get("cache-status")).toContain("hit");
    expect((await again.json()).data.note.text).toBe("primary");
  });

  test("has no part in a subscription's events", async () => {
    const { send, ask } = await openNotes(await createPair(serverUrl), {
      models: { Note: { ...OPEN, subscriptions: true } },
    });
    const { body } = await send("subscription { noteChanged { text } }", {
      accept: "text/event-stream",
    });
    await ask('mutation { updateNote(id: 1, data: { text: "changed" }) { id } }');
    let received = "";
    for await (const chunk of body) if ((received += Buffer.from(chunk)).includes("text")) break;
    expect(received).toContain('"text":"changed"');
  });

  test("that is away, at start or later, fails no request, and is used again on its return", async () => {
    const pair = await createPair(serverUrl);
    const relay = await startRelay(pair.replicaUrl);
    relay.cut();
    const notes = await openNotes({ ...pair, replicaUrl: relay.url });
    for (let round = 0; round < 2; round++) {
      expect([await sourceOf(notes), await notes.ready()]).toEqual(["primary", 200]);
      await relay.mend();
      await vi.waitUntil(async () => (await sourceOf(notes)) === "replica", SOON);
      relay.cut();
    }
    expect(notes.logs.filter(({ msg }) => msg.startsWith("The replica is away"))).toHaveLength(2);
  });

  test("that lacks a column is named, and waits until it has it", async () => {
    const pair = await createPair(serverUrl);
    await runSql(pair.replicaUrl, "ALTER TABLE note RENAME text TO old");
    const notes = await openNotes(pair);
    expect(notes.logs).toMatchObject([{ err: { message: expect.stringContaining("note.text") } }]);
    expect(await sourceOf(notes)).toBe("primary");
    await runSql(pair.replicaUrl, "ALTER TABLE note RENAME old TO text");
    await vi.waitUntil(async () => (await sourceOf(notes)) === "replica", SOON);
  });

  test("whose role lacks a grant leaves that read to the primary", async () => {
    const pair = await createPair(serverUrl);
    const replicaUrl = `${pair.replicaUrl}?options=-c%20role%3Dpg_monitor`;
    const notes = await openNotes({ ...pair, replicaUrl });
    expect(await sourceOf(notes)).toBe("primary");
    expect(notes.logs).toMatchObject([{ msg: "The replica failed a read." }]);
    await runSql(pair.replicaUrl, "GRANT SELECT ON note TO pg_monitor");
    expect(await sourceOf(notes)).toBe("replica");
  });

  test("whose URL is wrong stops the start", async () => {
    const databaseUrl = await createNotes(serverUrl);
    await expect(openNotes({ databaseUrl, replicaUrl: `${databaseUrl}_absent` })).rejects.toThrow(
      /^The replica's URL does not work.*does not exist/,
    );
  });
});
