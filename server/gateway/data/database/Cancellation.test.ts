import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { describeWith, runSql } from "../../../../testing/services.ts";
import { CHECK_EVERY_MS } from "./Cancellation.ts";
import { lockNotes, SOON } from "./testing/lockNotes.ts";
import { createNotes, openNotes } from "./testing/openNotes.ts";
import { openSession } from "./testing/openSession.ts";
import { startPgBouncer } from "./testing/startPgBouncer.ts";

const COUNT = "{ notes { totalCount } }";
const LOOKUP = "{ note(id: 1) { text } }";
/** So that only a cancellation can end a statement within a test's patience. */
const PATIENT = { limits: { statementTimeoutMs: 100_000, queueTimeoutMs: 100_000 } };

/** Sends a request, and returns the function by which its client leaves. */
function begin({ send }, query: string) {
  const controller = new AbortController();
  send(query, {}, controller.signal).catch(() => undefined);
  return () => controller.abort();
}

/** Long enough for a cancellation that was going to be sent. */
const severalChecks = () => sleep(CHECK_EVERY_MS * 4);

for (const service of ["PostgreSQL", "MariaDB", "MySQL"] as const) {
  describeWith(service, `when a client leaves, on ${service}`, (serverUrl) => {
    test("its statement is cancelled, another's is not, and nothing is logged", async () => {
      const databaseUrl = await createNotes(serverUrl);
      const { gateway, ask, logs } = await openNotes({ databaseUrl }, PATIENT);
      const server = createServer(gateway.listener).listen(0, "127.0.0.1");
      onTestFinished(() => void server.close());
      await once(server, "listening");
      const lock = await lockNotes(databaseUrl);

      const controller = new AbortController();
      const url = `http://127.0.0.1:${server.address().port}/graphql?query=${COUNT}`;
      fetch(url, { signal: controller.signal }).catch(() => undefined);
      const staying = ask(COUNT);
      await lock.untilWaiting(2);
      controller.abort();
      await lock.untilWaiting(1);
      await severalChecks();
      await lock.release();
      expect((await staying).data.notes.totalCount).toBe(1);
      expect(logs).toEqual([]);
    });

    test("a read that is still in the queue leaves it, and the pool's one connection serves on", async () => {
      const url = await createNotes(serverUrl);
      const limits = { ...PATIENT.limits, maxQueuedRequests: 1 };
      const notes = await openNotes({ databaseUrl: `${url}?connection_limit=1` }, { limits });
      const lock = await lockNotes(url);
      const leaveRunning = begin(notes, COUNT);
      await lock.untilWaiting(1);
      const leaveQueue = begin(notes, COUNT);
      const status = async () => (await notes.ask("{ __typename }")).status;
      await vi.waitUntil(async () => (await status()) === 503, SOON);
      leaveQueue();
      await vi.waitUntil(async () => (await status()) === 200, SOON);

      leaveRunning();
      await lock.untilWaiting(0);
      await lock.release();
      expect((await notes.ask(COUNT)).data.notes.totalCount).toBe(1);
    });

    test("a replica's statement is cancelled, and the primary is not asked instead", async () => {
      const url = await createNotes(serverUrl);
      const notes = await openNotes({ databaseUrl: url, replicaUrl: url }, PATIENT);
      const lock = await lockNotes(url);
      const leave = begin(notes, COUNT);
      await lock.untilWaiting(1);
      leave();
      await lock.untilWaiting(0);
      await severalChecks();
      expect([await lock.waiting(), notes.logs]).toEqual([0, []]);
    });

    test.each([
      'mutation { updateNote(id: 1, data: { text: "first!" }) { id } }',
      "mutation { readThenWrite }",
      "{ writeThenRead }",
    ])("%s runs to its end", async (request) => {
      const databaseUrl = await createNotes(serverUrl);
      const readThenWrite = async (_, __, { db }) => {
        const { text } = await db.note.findUnique({ where: { id: 1 } });
        return (await db.note.update({ where: { id: 1 }, data: { text: `${text}!` } })).text;
      };
      const writeThenRead = async (_, __, { db }) => {
        await db.note.create({ data: { id: 2, text: "" } });
        return readThenWrite(_, __, { db });
      };
      const extension = (builder) => {
        builder.mutationField("readThenWrite", (t) => t.string({ resolve: readThenWrite }));
        builder.queryField("writeThenRead", (t) => t.string({ resolve: writeThenRead }));
      };
      const notes = await openNotes({ databaseUrl }, { ...PATIENT, extend: [extension] });
      const lock = await lockNotes(databaseUrl);
      const leave = begin(notes, request);
      await lock.untilWaiting(1);
      leave();
      await severalChecks();
      await lock.release();
      const isWritten = async () => (await notes.ask(LOOKUP)).data.note.text === "first!";
      await expect(vi.waitUntil(isWritten, SOON)).resolves.toBe(true);
    });
  });
}

for (const service of ["MariaDB", "MySQL"] as const) {
  describeWith(service, `an account with no connection to spare, on ${service}`, (serverUrl) => {
    test("gets one warning, however many cancellations fail", async () => {
      const admin = await createNotes(serverUrl);
      const url = new URL(admin);
      const name = url.pathname.slice(1);
      const user = `full_${name.slice(-8)}`;
      await runSql(
        admin,
        `CREATE USER ${user} IDENTIFIED BY 'hush'; GRANT ALL ON ${name}.* TO ${user}`,
      );
      onTestFinished(async () => void (await runSql(serverUrl, `DROP USER ${user}`)));
      Object.assign(url, { username: user, password: "hush", search: "connection_limit=2" });
      await runSql(admin, `ALTER USER ${user} WITH MAX_USER_CONNECTIONS 2`);
      const notes = await openNotes({ databaseUrl: url.href }, PATIENT);
      const lock = await lockNotes(admin);
      const clients = [begin(notes, COUNT), begin(notes, COUNT)];
      await lock.untilWaiting(2);
      for (const leave of clients) leave();
      await vi.waitUntil(() => notes.logs.length > 0, SOON);
      await severalChecks();
      expect(notes.logs).toMatchObject([
        { level: 40, msg: expect.stringContaining("could not be cancelled") },
      ]);
      expect(JSON.stringify(notes.logs[0].err)).toMatch(/max_user_connections|1226/);
    });
  });
}

describeWith("PostgreSQL", "when a client leaves", (serverUrl) => {
  test("lookups that were sent together are cancelled only when all their clients have", async () => {
    const databaseUrl = await createNotes(serverUrl);
    const notes = await openNotes({ databaseUrl }, PATIENT);
    for (let use = 0; use < 3; use++) await notes.ask(LOOKUP);
    const lock = await lockNotes(databaseUrl);
    const [leaveFirst, leaveSecond] = [begin(notes, LOOKUP), begin(notes, LOOKUP)];
    await lock.untilWaiting(1);
    leaveFirst();
    await severalChecks();
    expect(await lock.waiting()).toBe(1);
    leaveSecond();
    await lock.untilWaiting(0);
  });

  test("after its answer, work that a resolver has left running goes on", async () => {
    const databaseUrl = await createNotes(serverUrl);
    let later;
    const resolve = (_, __, { db }) => ((later = () => db.note.count()), "begun");
    const extend = [(builder) => builder.queryField("begin", (t) => t.string({ resolve }))];
    const { send } = await openNotes({ databaseUrl }, { extend });
    const controller = new AbortController();
    await send("{ begin }", {}, controller.signal);
    controller.abort();
    expect(await later()).toBe(1);
  });

  describeWith("PgBouncer", "behind PgBouncer", (program) => {
    test("its statement is cancelled, even if it first waits there behind another client's", async () => {
      const direct = await createNotes(serverUrl);
      const databaseUrl = await startPgBouncer(program, direct);
      const notes = await openNotes({ databaseUrl }, PATIENT);
      await runSql(direct, "CREATE TABLE gate ()");
      const [keeper, other] = [await openSession(direct), await openSession(databaseUrl)];
      const lock = await lockNotes(direct);
      await keeper("BEGIN; LOCK gate");
      const others = other("SELECT count(*)::int FROM gate");
      await lock.untilWaiting(1);

      const leave = begin(notes, COUNT);
      await severalChecks();
      leave();
      await severalChecks();
      await keeper("COMMIT");
      expect(await others).toEqual([{ count: 0 }]);
      // The one server connection is free only once the read that took it next has been cancelled.
      expect(await other("SELECT 1 AS one")).toEqual([{ one: 1 }]);
      expect(await lock.waiting()).toBe(0);
    });
  });
});
