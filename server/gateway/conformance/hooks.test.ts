import { setTimeout } from "node:timers/promises";
import { beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { GatewayError } from "../errors/GatewayError.ts";
import { describeEachDatabase, sqlite } from "../testing/databases.ts";
import { blueprintOf, OPEN, startGateway, useGateway } from "../testing/startGateway.ts";

const MODELS = `
  model Team {
    id    Int    @id
    name  String @default("new")
    notes Note[]
  }
  model Note {
    id     Int     @id
    slug   String? @unique
    text   String  @default("")
    secret String  @default("hidden")
    teamId Int?
    team   Team?   @relation(fields: [teamId], references: [id], onDelete: Cascade)
    tags   Tag[]
  }
  model Tag {
    id    Int @id
    notes Note[]
  }
  model Log {
    id   Int    @id
    text String @default("")
  }`;

/** What the hooks do in the present test, by `Model.hook`, and how they have been called. */
let actions: Record<string, (changes, context) => unknown>;
let calls: { name: string; changes; context }[];
beforeEach(() => void ([actions, calls] = [{}, []]));

const hooksOf = (model: string) =>
  Object.fromEntries(
    ["onWrite", "afterCommit"].map((hook) => [
      hook,
      (changes, context) => {
        calls.push({ name: `${model}.${hook}`, changes, context });
        return actions[`${model}.${hook}`]?.(changes, context);
      },
    ]),
  );
const callsOf = (name: string) => calls.filter((call) => call.name === name);
/** Each call of a hook, as a text such as "create 1, update 2". */
const heard = (name: string) =>
  callsOf(name).map(({ changes }) =>
    changes.map(({ action, before, after }) => `${action} ${(after ?? before).id}`).join(", "),
  );
const signal = () => {
  let resolve;
  return Object.assign(new Promise((given) => (resolve = given)), { resolve });
};

const CONFIG = {
  context: () => ({ service: "mailer" }),
  idempotency: true,
  models: {
    Team: { ...OPEN, hooks: hooksOf("Team") },
    Note: {
      ...OPEN,
      create: () => ({ text: { not: "forbidden" } }),
      fields: { except: ["secret"] },
      hooks: hooksOf("Note"),
    },
    Tag: OPEN,
    Log: { read: true, create: (viewer) => viewer?.id === 1 },
  },
};

describeEachDatabase("write hooks", (database) => {
  const gateway = useGateway(database, MODELS, CONFIG);
  const all = () => gateway.db.$unguarded;
  const mutate = (field: string, viewer = null) =>
    gateway.data(`mutation { ${field} }`, {}, viewer);
  const refusal = (field: string, viewer = null) =>
    gateway.error(`mutation { ${field} }`, {}, viewer);
  const ids = async (model: string) =>
    (await all()[model].findMany({ orderBy: { id: "asc" } })).map(({ id }) => id);
  const NOTE = { id: 1, slug: "one", text: "old", secret: "s", teamId: 1 };
  const CREATE = "createNote(data: { id: 2 }) { id }";

  beforeEach(async () => {
    for (const table of ["Log", "_NoteToTag", "Note", "Tag", "Team"])
      await gateway.sql(`DELETE FROM "${table}"`);
    await gateway.sql(`INSERT INTO "Team" VALUES (1, 'a'), (2, 'b')`);
    await gateway.sql(`INSERT INTO "Note" VALUES (1, 'one', 'old', 's', 1)`);
    await gateway.sql(`INSERT INTO "Tag" VALUES (1)`);
  });

  describe("a change", () => {
    test("has whole rows, with the columns that the viewer cannot read", async () => {
      await mutate(`
        ${CREATE} updateNote(id: 1, data: { text: "new" }) { id } deleteNote(id: 1) { id }`);
      const created = { id: 2, slug: null, text: "", secret: "hidden", teamId: null };
      const expected = [
        [{ action: "create", before: null, after: created }],
        [{ action: "update", before: NOTE, after: { ...NOTE, text: "new" } }],
        [{ action: "delete", before: { ...NOTE, text: "new" }, after: null }],
      ];
      expect(callsOf("Note.onWrite").map(({ changes }) => changes)).toEqual(expected);
      expect(callsOf("Note.afterCommit").map(({ changes }) => changes)).toEqual(expected);
    });

    test("comes from nested writes and relinks, in one call for each model", async () => {
      const notes = { create: [{ id: 2 }, { id: 3 }], connect: { id: 1 } };
      await gateway.db.team.create({ data: { id: 3, notes } });
      expect(calls.map(({ name }) => name).join()).toBe(
        "Team.onWrite,Note.onWrite,Team.afterCommit,Note.afterCommit",
      );
      expect(heard("Note.onWrite")).toEqual(["create 2, create 3, update 1"]);
      expect(callsOf("Note.onWrite")[0].changes[2].after).toEqual({ ...NOTE, teamId: 3 });
    });

    test("takes as many statements for 300 rows as for 3", async () => {
      const statementsFor = async (length: number) => {
        gateway.transacted.length = 0;
        const data = Array.from({ length }, (_, index) => ({ id: 10 + index, teamId: 2 }));
        await gateway.db.note.createMany({ data });
        await gateway.db.note.updateMany({ where: { teamId: 2 }, data: { text: "x" } });
        await gateway.db.team.delete({ where: { id: 2 } });
        await gateway.db.team.create({ data: { id: 2 } });
        return gateway.transacted.length;
      };
      expect(await statementsFor(300)).toBe(await statementsFor(3));
      const sizes = callsOf("Note.onWrite").map(({ changes }) => changes.length);
      expect(sizes).toEqual([300, 300, 300, 3, 3, 3]);
    });

    test("is not reported for work that was undone to a savepoint", async () => {
      // Both teams take note 1, so their set is undone, and then written team by team.
      const team = (id) =>
        `{ id: ${id}, notes: { create: [{ id: ${id} }], connect: [{ id: 1 }] } }`;
      await mutate(`createTeams(data: [${team(3)}, ${team(4)}]) { __typename }`);
      expect(gateway.transacted).toContain("ROLLBACK TO SAVEPOINT trellis");
      expect(heard("Team.onWrite")).toEqual(["create 3, create 4"]);
      expect(heard("Note.afterCommit")).toEqual(["create 3, update 1, create 4, update 1"]);
    });

    test("is not reported for a refused write, a skipped duplicate or an empty match", async () => {
      const field = `createNotes(data: [{ id: 2 }, { id: 3, text: "forbidden" }]) { __typename }`;
      expect(await refusal(field)).toMatchObject({ code: "UNAUTHORIZED" });
      await all().note.createMany({ data: [{ id: 1 }], skipDuplicates: true });
      await all().note.deleteMany({ where: { id: 9 } });
      expect(calls).toEqual([]);
    });

    test("is not reported for plain SQL or a many-to-many link", async () => {
      await gateway.sql(`UPDATE "Note" SET "text" = 'raw'`);
      await all().note.update({ where: { id: 1 }, data: { tags: { connect: { id: 1 } } } });
      expect(await all().tag.count({ where: { notes: { some: {} } } })).toBe(1);
      expect(calls).toEqual([]);
    });

    test("that one hook alters is whole for the next", async () => {
      actions["Note.onWrite"] = ([{ after }]) => (after.text = "altered");
      await mutate(CREATE);
      expect(callsOf("Note.afterCommit")[0].changes[0].after.text).toBe("");
    });
  });

  describe("the context", () => {
    test("is the request's", async () => {
      await mutate(CREATE, { id: 7 });
      expect(calls).toHaveLength(2);
      for (const { context } of calls) {
        expect(context).toMatchObject({ viewer: { id: 7 }, service: "mailer", scopes: null });
        expect(context.request.method).toBe("POST");
      }
    });

    test("outside a request has the viewer of dbFor, or none", async () => {
      await gateway.dbFor({ id: 7 }).note.create({ data: { id: 2 } });
      await all().note.create({ data: { id: 3 } });
      expect(
        callsOf("Note.onWrite").map(({ context }) => [
          context.viewer,
          context.request,
          context.service,
        ]),
      ).toEqual([
        [{ id: 7 }, undefined, undefined],
        [null, undefined, undefined],
      ]);
    });

    test("has a db under the viewer's rules, even for an unguarded write", async () => {
      actions["Note.onWrite"] = (_, { db }) => db.log.create({ data: { id: 1 } });
      const create = (id) => gateway.dbFor({ id }).$unguarded.note.create({ data: { id: 2 } });
      await expect(create(2)).rejects.toMatchObject({ code: "FORBIDDEN" });
      await create(1);
      expect(await ids("log")).toEqual([1]);
    });
  });

  describe("onWrite", () => {
    test("refuses by throwing, which undoes its own writes too", async () => {
      actions["Note.onWrite"] = async (_, { db }) => {
        await db.$unguarded.log.create({ data: { id: await db.note.count() } });
        throw new GatewayError("CONFLICT", "Not today.");
      };
      expect(await refusal(CREATE)).toEqual({ code: "CONFLICT", message: "Not today." });
      expect([await ids("note"), await ids("log"), heard("Note.afterCommit")]).toEqual([
        [1],
        [],
        [],
      ]);
    });

    test("cannot be overruled by catching its error, nor go on after a failed write", async () => {
      actions["Note.onWrite"] = () => Promise.reject(new Error("No."));
      const caught = all().$transaction((tx) =>
        tx.note.create({ data: { id: 2 } }).catch(() => {}),
      );
      await expect(caught).rejects.toThrow("No.");
      actions["Note.onWrite"] = (_, { db }) => db.log.create({ data: { id: 1 } }).catch(() => {});
      expect(await refusal(CREATE)).toMatchObject({ code: "UNAUTHORIZED" });
      expect(await ids("note")).toEqual([1]);
    });

    test("has the result show its writes, even to the key", async () => {
      actions["Note.onWrite"] = ([{ action }], { db }) =>
        action === "create" &&
        db.note.update({ where: { id: 2 }, data: { id: 5, text: "stamped" } });
      expect(await mutate("createNote(data: { id: 2 }) { id text }")).toEqual({
        createNote: { id: 5, text: "stamped" },
      });
      expect(heard("Note.onWrite")).toEqual(["create 2", "update 5"]);
      expect(heard("Note.afterCommit")).toEqual(["create 2, update 5"]);
    });

    test("ends before the transaction's next write begins", async () => {
      actions["Note.onWrite"] = async ([{ after }], { db }) => {
        await setTimeout(5);
        const data = { id: after.id, text: String(await db.note.count()) };
        await db.$transaction((tx) => tx.$unguarded.log.create({ data }));
      };
      await all().$transaction((tx) =>
        Promise.all([2, 3].map((id) => tx.note.create({ data: { id } }))),
      );
      expect(await all().log.findMany()).toEqual([
        { id: 2, text: "2" },
        { id: 3, text: "3" },
      ]);
    });

    test("has the writes that it did not await finished", async () => {
      actions["Note.onWrite"] = (changes, { db }) =>
        changes.forEach(
          async ({ after }) => await db.$unguarded.log.create({ data: { id: after.id } }),
        );
      await all().note.createMany({ data: [{ id: 2 }, { id: 3 }] });
      expect(await ids("log")).toEqual([2, 3]);
    });

    test("has a db that ends with the transaction", async () => {
      await mutate(CREATE);
      const { db } = callsOf("Note.onWrite")[0].context;
      await expect(db.tag.create({ data: { id: 2 } })).rejects.toThrow("transaction has ended");
    });

    test("is not run again after a duplicate, as an upsert would be", async () => {
      actions["Note.onWrite"] = (_, { db }) => db.tag.create({ data: { id: 1 } });
      const upsert = all().note.upsert({ where: { id: 2 }, create: { id: 2 }, update: {} });
      await expect(upsert).rejects.toMatchObject({ code: "CONFLICT" });
      expect(heard("Note.onWrite")).toEqual(["create 2"]);
    });

    test("that never stops is refused, with the models' names", async () => {
      actions["Note.onWrite"] = (_, { db }) => db.team.updateMany({ data: { name: "x" } });
      actions["Team.onWrite"] = (_, { db }) => db.note.updateMany({ data: { text: "x" } });
      await expect(all().note.create({ data: { id: 2 } })).rejects.toThrow(
        "The hooks of Note, Team have fired one another 32 deep.",
      );
      expect(await ids("note")).toEqual([1]);
    });
  });

  describe("afterCommit", () => {
    test("gets all the changes of the outermost transaction, once that has committed", async () => {
      let seen;
      actions["Note.afterCommit"] = async () => (seen = await ids("note"));
      await gateway.db.$transaction(async (tx) => {
        await tx.$transaction((inner) => inner.note.create({ data: { id: 2 } }));
        await tx.note.update({ where: { id: 2 }, data: { text: "x" } });
        await tx.$unguarded.note.delete({ where: { id: 1 } });
        expect(heard("Note.afterCommit")).toEqual([]);
      });
      expect(heard("Note.afterCommit")).toEqual(["create 2, update 2, delete 1"]);
      expect(seen).toEqual([2]);
    });

    test("is not run after a rollback", async () => {
      const undone = all().$transaction(async (tx) => {
        await tx.note.create({ data: { id: 2 } });
        throw new Error("Undo.");
      });
      await expect(undone).rejects.toThrow("Undo.");
      expect(calls.map(({ name }) => name)).toEqual(["Note.onWrite"]);
    });

    test("fails alone, into the log", async () => {
      actions["Team.afterCommit"] = () => {
        throw new Error("The mailer is down.");
      };
      actions["Note.afterCommit"] = (_, { db }) => db.$unguarded.log.create({ data: { id: 1 } });
      await mutate("createTeam(data: { id: 3, notes: { create: [{ id: 2 }] } }) { id }");
      expect(gateway.logs.filter(({ level }) => level === 50)).toMatchObject([
        {
          msg: "The afterCommit hook of Team failed. The write stays committed.",
          err: { message: "The mailer is down." },
          requestId: expect.any(String),
        },
      ]);
      expect([await ids("team"), await ids("log")]).toEqual([[1, 2, 3], [1]]);
    });

    test("that never stops is ended, even if it goes on after errors", async () => {
      actions["Team.afterCommit"] = async (_, { db }) => {
        for (const id of [1, 2])
          await db.team.update({ where: { id }, data: { name: "x" } }).catch(() => {});
      };
      await all().team.create({ data: { id: 3 } });
      expect(heard("Team.afterCommit")).toHaveLength(32);
    });

    test("is not run for a replayed response", async () => {
      const send = () =>
        fetch(`${gateway.origin}/graphql`, {
          method: "POST",
          headers: {
            "content-type": "application/json",
            "idempotency-key": "0b5c1c0e-6a49-4f0c-9f0b-5d0f3c1f7a11",
            "x-viewer": '{ "id": 1 }',
          },
          body: JSON.stringify({ query: `mutation { ${CREATE} }` }),
        }).then(async (response) => (await response.json()).data);
      expect([await send(), await send()]).toEqual(Array(2).fill({ createNote: { id: 2 } }));
      expect(heard("Note.afterCommit")).toEqual(["create 2"]);
    });
  });

  test("a model that reaches no hook is written as if there were none", async () => {
    const plain = await startGateway(database, MODELS, {
      models: { Tag: OPEN },
    }).then((started) => (onTestFinished(started.close), started));
    const statementsOf = async ({ data, statements, transacted }) => {
      await data(`mutation {
        createTag(data: { id: 2 }) { id }
        updateTag(id: 2, data: { id: 3 }) { id }
        deleteTag(id: 3) { id }
      }`);
      return [statements.map(({ sql }) => sql), [...transacted]];
    };
    expect(await statementsOf(gateway)).toEqual(await statementsOf(plain));
  });

  if (database.provider === "postgresql")
    test("afterCommit is not run if the commit itself fails", async () => {
      await gateway.sql(
        `ALTER TABLE "Note" ADD CONSTRAINT late UNIQUE ("text") INITIALLY DEFERRED`,
      );
      onTestFinished(() => gateway.sql(`ALTER TABLE "Note" DROP CONSTRAINT late`));
      await expect(all().note.create({ data: { id: 2, text: "old" } })).rejects.toThrow();
      expect(calls.map(({ name }) => name)).toEqual(["Note.onWrite"]);
    });

  if (database.name === "PostgreSQL")
    test("afterCommit is not run if the connection is lost in the commit", async () => {
      await gateway.sql(`CREATE FUNCTION quit() RETURNS trigger LANGUAGE plpgsql AS
        'BEGIN PERFORM pg_terminate_backend(pg_backend_pid()); PERFORM pg_sleep(5); RETURN NULL; END'`);
      await gateway.sql(`CREATE CONSTRAINT TRIGGER quit AFTER INSERT ON "Note" INITIALLY DEFERRED
        FOR EACH ROW EXECUTE FUNCTION quit()`);
      onTestFinished(() => gateway.sql("DROP FUNCTION quit CASCADE"));
      await expect(all().note.create({ data: { id: 2 } })).rejects.toThrow("may or may not");
      expect(calls.map(({ name }) => name)).toEqual(["Note.onWrite"]);
    });

  if (database.serverUrl)
    test("a deadlock in onWrite is a CONFLICT, and no hook runs again", async () => {
      const hasWritten = { 1: signal(), 2: signal() };
      actions["Team.onWrite"] = async ([{ after }], { db }) => {
        if (after.name === "second") return;
        hasWritten[after.id].resolve();
        await hasWritten[3 - after.id];
        await db.team.update({ where: { id: 3 - after.id }, data: { name: "second" } });
      };
      const outcomes = await Promise.allSettled(
        [1, 2].map((id) => all().team.update({ where: { id }, data: { name: "first" } })),
      );
      expect(outcomes.map(({ reason }) => reason?.code ?? "done").sort()).toEqual([
        "CONFLICT",
        "done",
      ]);
      expect([heard("Team.onWrite").length, heard("Team.afterCommit").length]).toEqual([3, 1]);
    });
});

test("close waits for an afterCommit hook, whose db still works", async () => {
  const gateway = await startGateway(sqlite, MODELS, CONFIG);
  const hasBegun = signal();
  let created;
  actions["Note.afterCommit"] = async (_, { db }) => {
    hasBegun.resolve();
    await setTimeout(50);
    created = await db.tag.create({ data: { id: 1 } });
  };
  const write = gateway.db.note.create({ data: { id: 1 } });
  await hasBegun;
  await gateway.close();
  expect(created).toEqual({ id: 1 });
  await write;
});

test("hooks that could never run are refused at start-up", () => {
  const view = `
    generator client {
      provider        = "prisma-client"
      output          = "generated"
      previewFeatures = ["views"]
    }
    view Total {
      id Int
    }`;
  const start = (models: string, name: string, hooks: object) => () =>
    blueprintOf("sqlite", models, { models: { [name]: { read: true, hooks } } });
  expect(start(view, "Total", hooksOf("Total"))).toThrow("Total is a view, which is never written");
  expect(start(MODELS, "Tag", { beforeWrite() {} })).toThrow("beforeWrite");
});
