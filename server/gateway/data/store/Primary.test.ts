import { connect } from "node:net";
import { expect, test, vi } from "vitest";
import { describeWith, runSql } from "../../../../testing/services.ts";
import { createNotes, openNotes } from "../database/testing/openNotes.ts";
import { startRelay } from "../database/testing/startRelay.ts";

const READ = "{ notes { totalCount } }";
/** A list, so that it takes a transaction on every database. */
const write = (id: number) => `mutation { createNotes(data: [{ id: ${id}, text: "a" }]) { id } }`;
const UNREACHABLE = {
  status: 503,
  retryAfter: "1",
  error: { code: "UNAVAILABLE", message: "The database cannot be reached. Try again shortly." },
};

/** Keeps a connection until the function that it returns is called. */
async function holdConnection({ db }) {
  let done;
  const release = await new Promise((resolve) => {
    done = db.$transaction(() => new Promise((finish) => resolve(finish)));
  });
  return () => (release(), done);
}

for (const service of ["PostgreSQL", "MariaDB", "MySQL"] as const) {
  describeWith(service, `the primary on ${service}`, (serverUrl) => {
    test("a full pool refuses what its queue cannot hold, writes none of it, and serves the rest", async () => {
      const databaseUrl = `${await createNotes(serverUrl)}?connection_limit=1`;
      const limits = { maxQueuedRequests: 2, queueTimeoutMs: 100_000 };
      const { gateway, ask } = await openNotes({ databaseUrl }, { limits });
      const release = await holdConnection(gateway);
      const answered = [];
      const asking = [2, 3, 4, 5, 6].map((id) => ask(write(id)).then((one) => answered.push(one)));
      await vi.waitUntil(() => answered.length === 3, { timeout: 60_000 });
      for (const refusal of [...answered, await ask("{ not even parsed")]) {
        expect(refusal).toMatchObject({
          status: 503,
          retryAfter: "1",
          error: { code: "UNAVAILABLE", limit: "maxQueuedRequests" },
        });
      }
      await release();
      await Promise.all(asking);
      expect(answered.slice(3).map(({ status }) => status)).toEqual([200, 200]);
      expect((await ask(READ)).data.notes.totalCount).toBe(3);
    });

    test("a request does not wait for ever", async () => {
      const databaseUrl = `${await createNotes(serverUrl)}?connection_limit=1`;
      const { gateway, ask } = await openNotes({ databaseUrl }, { limits: { queueTimeoutMs: 20 } });
      const release = await holdConnection(gateway);
      expect(await ask(READ)).toMatchObject({ status: 503, error: { limit: "queueTimeoutMs" } });
      await release();
    });

    test("the server cancels a slow statement, and the connection serves the next", async () => {
      const url = await createNotes(serverUrl);
      const { ask } = await openNotes(
        { databaseUrl: `${url}?connection_limit=1` },
        { limits: { statementTimeoutMs: 1000 } },
      );
      const sleeper = service === "PostgreSQL" ? "pg_sleep(100) IS NOT NULL" : "SLEEP(100) = 0";
      await runSql(
        url,
        `ALTER TABLE note RENAME TO kept; CREATE VIEW note AS SELECT * FROM kept WHERE ${sleeper}`,
      );
      expect((await ask(READ)).error).toMatchObject({ limit: "statementTimeoutMs" });
      // A statement that was still running would hold the view.
      await runSql(url, "DROP VIEW note; ALTER TABLE kept RENAME TO note");
      expect((await ask(READ)).data.notes.totalCount).toBe(1);
    });

    test("an outage gives clear errors and one line in the log, and passes by itself", async () => {
      const relay = await startRelay(await createNotes(serverUrl));
      const { ask, ready, logs } = await openNotes({ databaseUrl: relay.url });
      await ask(write(2));
      relay.cut();
      const [readiness, ...answers] = await Promise.all([ready(), ask(READ), ask(write(3))]);
      expect(readiness).toBe(503);
      for (const { data: _, ...answer } of answers) expect(answer).toEqual(UNREACHABLE);

      await relay.mend();
      await vi.waitUntil(async () => (await ready()) === 200, { timeout: 60_000 });
      expect((await ask(write(3))).data).toEqual({ createNotes: [{ id: 3 }] });
      expect(logs.map(({ msg }) => msg).filter((text) => !text.includes("idle"))).toEqual([
        "The database cannot be reached.",
        "The database is back.",
      ]);
    });

    test("a server that goes away while a connection is set up fails only that request", async () => {
      const relay = await startRelay(await createNotes(serverUrl));
      const { gateway, ask } = await openNotes({ databaseUrl: relay.url });
      const release = await holdConnection(gateway);
      relay.hangUpAfter(service === "PostgreSQL" ? "user" : "SET");
      // One of them may get the connection that the start has set up.
      const answers = await Promise.all([ask(READ), ask(READ)]);
      expect(answers).toContainEqual(expect.objectContaining(UNREACHABLE));
      relay.hangUpAfter(undefined);
      await release();
      expect((await ask(READ)).status).toBe(200);
    });

    test("a write whose commit gets no answer is said to be in doubt, and one cut earlier is not", async () => {
      const relay = await startRelay(await createNotes(serverUrl));
      const { ask } = await openNotes({ databaseUrl: relay.url });
      relay.hangUpAfter("INSERT");
      const { data: _, ...early } = await ask(write(2));
      expect(early).toEqual(UNREACHABLE);
      relay.hangUpAfter("COMMIT");
      expect(await ask(write(3))).toMatchObject({ status: 503, error: { mayHaveWritten: true } });
    });
  });
}

describeWith("PostgreSQL", "the primary", (serverUrl) => {
  test("a server that falls silent costs its connection, and not the pool", async () => {
    const relay = await startRelay(await createNotes(serverUrl));
    const { ask } = await openNotes(
      { databaseUrl: `${relay.url}?connection_limit=1` },
      { limits: { statementTimeoutMs: 1000 } },
    );
    relay.silence();
    expect(await ask(READ)).toMatchObject(UNREACHABLE);
    expect((await ask(READ)).data.notes.totalCount).toBe(1);
  });

  test("an update in one statement is in doubt only if it was sent", async () => {
    const relay = await startRelay(await createNotes(serverUrl));
    const { ask } = await openNotes({ databaseUrl: relay.url });
    const update = 'mutation { updateNote(id: 1, data: { text: "b" }) { id } }';
    relay.hangUpAfter("UPDATE");
    expect((await ask(update)).error).toMatchObject({ mayHaveWritten: true });
    relay.cut();
    expect((await ask(update)).error).toEqual(UNREACHABLE.error);
  });

  test("a write in one statement that is refused does not cost its connection", async () => {
    const databaseUrl = `${await createNotes(serverUrl)}?connection_limit=1`;
    const { gateway, ask } = await openNotes({ databaseUrl });
    const session = () => gateway.db.$unguarded.$queryRaw`SELECT pg_backend_pid() AS pid`;
    const update = (id) => ask(`mutation { updateNote(id: ${id}, data: { text: "b" }) { id } }`);
    for (let count = 0; count < 4; count++) await update(1);
    const before = await session();
    for (let count = 0; count < 4; count++) expect((await update(9)).error.code).toBe("NOT_FOUND");
    expect((await update(1)).data).toEqual({ updateNote: { id: 1 } });
    expect(await session()).toEqual(before);
  });

  test("a transaction that never ends does not keep its connection", async () => {
    const databaseUrl = `${await createNotes(serverUrl)}?connection_limit=1`;
    const { gateway, ask } = await openNotes({ databaseUrl });
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    try {
      await holdConnection(gateway);
      vi.advanceTimersByTime(70_000);
    } finally {
      vi.useRealTimers();
    }
    expect((await ask(READ)).status).toBe(200);
  });

  test("a mutation that is partly done does not invite a retry", async () => {
    const relay = await startRelay(await createNotes(serverUrl));
    const { ask } = await openNotes({ databaseUrl: relay.url });
    relay.hangUpAfter("fatal");
    expect(
      await ask(`mutation {
        a: createNote(data: { id: 2, text: "made" }) { id }
        b: createNote(data: { id: 3, text: "fatal" }) { id }
      }`),
    ).toMatchObject({
      status: 200,
      data: { a: { id: 2 }, b: null },
      error: { code: "UNAVAILABLE", mayHaveWritten: true },
    });
  });

  test("a transaction's own socket is not taken for the database's", async () => {
    const { gateway } = await openNotes({ databaseUrl: await createNotes(serverUrl) });
    const other = await startRelay(serverUrl);
    other.cut();
    const call = () =>
      new Promise((_, reject) =>
        connect(Number(new URL(other.url).port), "127.0.0.1").on("error", reject),
      );
    await expect(gateway.db.$transaction(call)).rejects.toMatchObject({ code: "ECONNREFUSED" });
  });

  test("a transaction that swallows a failed read does not pass for committed", async () => {
    const databaseUrl = await createNotes(serverUrl);
    const { gateway } = await openNotes({ databaseUrl });
    await runSql(databaseUrl, "ALTER TABLE note RENAME text TO other");
    const work = async (tx) => {
      await tx.note.delete({ where: { id: 1 }, select: { id: true } });
      await tx.note.findMany().catch(() => []);
    };
    await expect(gateway.db.$transaction(work)).rejects.toThrow("does not exist");
    expect(await runSql(databaseUrl, "SELECT id FROM note")).toEqual([{ id: 1 }]);
  });

  test("a draining gateway is not ready, and still answers", async () => {
    const { gateway, ask, ready } = await openNotes({ databaseUrl: await createNotes(serverUrl) });
    expect(await ready()).toBe(200);
    gateway.drain();
    expect([await ready(), (await ask(READ)).status]).toEqual([503, 200]);
  });

  test.each(["0", "ten", "-1"])("a connection_limit of %s is refused", async (limit) => {
    await expect(
      openNotes({ databaseUrl: `${serverUrl}?connection_limit=${limit}` }),
    ).rejects.toThrow(`connection_limit must be 1 or more, not "${limit}".`);
  });
});
