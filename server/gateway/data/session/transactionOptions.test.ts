import { setTimeout } from "node:timers/promises";
import { beforeEach, describe, expect, test } from "vitest";
import { Rights } from "../../model/policy/Rights.ts";
import { describeEachDatabase } from "../../testing/databases.ts";
import { OPEN, useGateway } from "../../testing/startGateway.ts";
import { ChangeFeed } from "../changes/ChangeFeed.ts";
import { dbFactory } from "../client/createDb.ts";
import { StatementCache } from "../sql/StatementCache.ts";
import { Primary } from "../store/Primary.ts";
import { Store } from "../store/Store.ts";
import { WriteHooks } from "../store/WriteHooks.ts";
import { Session } from "./Session.ts";

const MODELS = `
  model Team {
    id       Int @id
    visits   Int @default(0)
    seats    Seat[]
    bookings Booking[]
    tags     Tag[]
  }
  model Seat {
    id      Int     @id
    isAdmin Boolean
    teamId  Int
    team    Team    @relation(fields: [teamId], references: [id])
  }
  model Booking {
    id     Int  @id
    teamId Int
    team   Team @relation(fields: [teamId], references: [id])
  }
  model Tag {
    id    Int @id
    note  String?
    teams Team[]
  }`;

const CONFIG = {
  limits: { transactionTimeoutMs: 200 },
  models: {
    Team: OPEN,
    Seat: { ...OPEN, create: () => ({ team: { seats: { some: { id: 1, isAdmin: true } } } }) },
    Booking: { ...OPEN, create: () => ({ team: { bookings: { none: { id: 1 } } } }) },
    Tag: { ...OPEN, update: () => ({ teams: { some: { id: 1 } } }) },
  },
};

describeEachDatabase("a transaction's options", (database) => {
  const gateway = useGateway(database, MODELS, { ...CONFIG, limits: {} });
  let session: Session;
  /** Runs `work` with a `ctx.db` in a transaction, under a default timeout that is short. */
  const transact = (options, work) => {
    const createDb = dbFactory(gateway.blueprint, console);
    return session.transaction(
      (inside) =>
        work(
          createDb(() => inside),
          inside,
        ),
      options,
    );
  };
  const others = () => gateway.db.$unguarded;
  const PATIENT = { timeoutMs: 60_000 };

  beforeEach(async () => {
    const { datamodel, policies, config } = gateway.blueprint;
    const logger = console;
    const limits = { ...config.limits, ...CONFIG.limits };
    const parts = {
      datamodel,
      changes: new ChangeFeed({ datamodel, logger }),
      hooks: new WriteHooks(datamodel, config, logger),
      statements: new StatementCache(gateway.database.dialect),
      primary: new Primary(gateway.database, datamodel, limits, logger),
    };
    session ??= new Session({ store: new Store(parts), rights: new Rights(policies, {}) });
    for (const table of ["Booking", "Seat", "_TagToTeam", "Tag", "Team"])
      await gateway.sql(`DELETE FROM "${table}"`);
    await others().team.create({
      data: { id: 1, seats: { create: { id: 1, isAdmin: true } }, tags: { create: { id: 1 } } },
    });
  });

  test("a timeout replaces the config's, in either direction", async () => {
    const slow = async (tx) => {
      await tx.team.create({ data: { id: 2 } });
      await setTimeout(250);
      await tx.team.create({ data: { id: 3 } });
    };
    await expect(transact({}, slow)).rejects.toThrow("the limit of 200 ms");
    await expect(transact({ timeoutMs: 100 }, slow)).rejects.toThrow("the limit of 100 ms");
    await expect(transact({ timeoutMs: 50 }, () => setTimeout(100))).rejects.toThrow("of 50 ms");
    expect(await others().team.count()).toBe(1);
    await transact(PATIENT, slow);
    expect(await others().team.count()).toBe(3);
  });

  test.each([
    [{ timeoutMs: 0 }, "timeout must be from 1 to"],
    [{ timeoutMs: Infinity }, "timeout must be from 1 to"],
    [{ maxWaitMs: "5" }, "maxWait must be from 1 to"],
    [{ isolationLevel: "Snapshot" }, "no isolation level Snapshot"],
  ])("%j is refused", async (options, message) => {
    await expect(transact(options, () => expect.unreachable())).rejects.toThrow(message);
  });

  test.each(["ReadUncommitted", "ReadCommitted", "RepeatableRead", "Serializable"])(
    "a guarded write passes at %s",
    async (isolationLevel) => {
      const data = { id: 2, isAdmin: false, teamId: 1 };
      await transact({ ...PATIENT, isolationLevel }, (tx) => tx.seat.create({ data }));
      expect(await others().seat.count()).toBe(2);
    },
  );

  if (database.provider !== "sqlite")
    test("an inner transaction cannot raise the level", async () => {
      const inner = (_tx, inside) =>
        inside.transaction(async () => "ran", { isolationLevel: "RepeatableRead" });
      await expect(transact(PATIENT, inner)).rejects.toThrow("inside one at ReadCommitted");
      expect(await transact({ ...PATIENT, isolationLevel: "Serializable" }, inner)).toBe("ran");
    });

  if (!database.serverUrl) {
    test("maxWaitMs bounds the wait for the one connection", async () => {
      await transact(PATIENT, async () => {
        const second = transact({ maxWaitMs: 20 }, () => expect.unreachable());
        await expect(second).rejects.toMatchObject({ code: "UNAVAILABLE" });
      });
      expect(await transact(PATIENT, (tx) => tx.team.count())).toBe(1);
    });
    return;
  }

  test("ReadUncommitted reads nothing that is uncommitted", async () => {
    await others().$transaction(async (other) => {
      await other.team.create({ data: { id: 2 } });
      const options = { ...PATIENT, isolationLevel: "ReadUncommitted" };
      expect(await transact(options, (tx) => tx.team.count())).toBe(1);
    });
  });

  describe.each(["RepeatableRead", "Serializable"])("at %s", (isolationLevel) => {
    const options = { ...PATIENT, isolationLevel };
    const isSnapshot = database.provider === "postgresql";
    /** The outcome of `write`, in a transaction that began to read before `rival` committed. */
    const after = (rival, write) =>
      transact(options, async (tx) => {
        await tx.team.findUnique({ where: { id: 9 } });
        await rival(others());
        await write(tx);
      }).catch((error) => error.code ?? error.message);

    test("of two that read a counter and then set it, only one commits", async () => {
      const hasRead = [0, 1].map(() => {
        let resolve;
        return Object.assign(new Promise((given) => (resolve = given)), { resolve });
      });
      const outcomes = await Promise.allSettled(
        hasRead.map(({ resolve }) =>
          transact(options, async (tx) => {
            const { visits } = await tx.team.findUnique({ where: { id: 1 } });
            resolve();
            await Promise.all(hasRead);
            await tx.team.update({ where: { id: 1 }, data: { visits: visits + 1 } });
          }),
        ),
      );
      expect(outcomes.map(({ reason }) => reason?.code ?? "done").sort()).toEqual([
        "CONFLICT",
        "done",
      ]);
    });

    test("an admin who has been demoted meanwhile is refused", async () => {
      const outcome = await after(
        (db) => db.seat.update({ where: { id: 1 }, data: { isAdmin: false } }),
        (tx) => tx.seat.create({ data: { id: 2, isAdmin: true, teamId: 1 } }),
      );
      expect(outcome).toBe(isSnapshot ? "CONFLICT" : "FORBIDDEN");
    });

    test("a rule with none does not miss a new row", async () => {
      const outcome = await after(
        (db) => db.booking.create({ data: { id: 1, teamId: 1 } }),
        (tx) => tx.booking.create({ data: { id: 2, teamId: 1 } }),
      );
      expect(outcome).toMatch(isSnapshot ? /Team\.bookings\. Use ReadCommitted/ : "FORBIDDEN");
    });

    test("a rule does not rest on a link that is gone", async () => {
      const outcome = await after(
        (db) => db.team.update({ where: { id: 1 }, data: { tags: { set: [] } } }),
        (tx) => tx.tag.update({ where: { id: 1 }, data: { note: "mine" } }),
      );
      expect(outcome).toMatch(isSnapshot ? /Tag\.teams\. Use ReadCommitted/ : "FORBIDDEN");
    });
  });
});
