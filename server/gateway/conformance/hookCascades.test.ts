import { beforeEach, describe, expect, test, vi } from "vitest";
import { describeEachDatabase } from "../testing/databases.ts";
import { OPEN, useGateway } from "../testing/startGateway.ts";
import { useTables } from "./testing/useTables.ts";

let heard: string[];
beforeEach(() => void (heard = []));

/** A model whose changes are noted as texts such as "Card 1,a → gone". */
const hooked = (name: string) => ({
  ...OPEN,
  hooks: {
    onWrite(changes) {
      const textOf = (row) => (row ? Object.values(row).map(String).join() : "gone");
      for (const { before, after } of changes)
        heard.push(`${name} ${textOf(before)} → ${textOf(after)}`);
    },
  },
});

/** Only the models at the far end have hooks. */
const modelsFor = (provider: string, relationMode: string) => `
  datasource db {
    provider     = "${provider}"
    relationMode = "${relationMode}"
  }
  model Board {
    id    Int @id
    lanes Lane[]
    pins  Pin[]
  }
  model Lane {
    boardId Int
    name    String
    board   Board @relation(fields: [boardId], references: [id], onDelete: Cascade)
    cards   Card[]
    @@id([boardId, name])
  }
  model Card {
    boardId  Int
    laneName String
    place    Int
    lane     Lane @relation(fields: [boardId, laneName], references: [boardId, name], onDelete: Cascade)
    @@id([boardId, laneName, place])
  }
  model Pin {
    id      Int    @id
    boardId Int?
    board   Board? @relation(fields: [boardId], references: [id], onDelete: SetNull)
  }`;

describeEachDatabase("hooks and referential actions", (database) => {
  describe.each(["foreignKeys", "prisma"])('with relationMode = "%s"', (relationMode) => {
    const gateway = useGateway(database, modelsFor(database.provider, relationMode), {
      models: { Board: OPEN, Card: { hooks: hooked("Card").hooks }, Pin: hooked("Pin") },
    });
    beforeEach(async () => {
      for (const table of ["Pin", "Card", "Lane", "Board"])
        await gateway.sql(`DELETE FROM "${table}"`);
      await gateway.sql(`INSERT INTO "Board" VALUES (1), (2)`);
      await gateway.sql(`INSERT INTO "Lane" VALUES (1, 'a'), (1, 'b'), (2, 'a')`);
      await gateway.sql(`INSERT INTO "Card" VALUES (1, 'a', 1), (1, 'b', 1), (2, 'a', 1)`);
      await gateway.sql(`INSERT INTO "Pin" VALUES (1, 1), (2, 2), (3, NULL)`);
    });

    test("a delete reports the rows that go or lose their key, through a model without hooks", async () => {
      await gateway.data("mutation { deleteBoard(id: 1) { id } }");
      expect(heard.sort()).toEqual(["Card 1,a,1 → gone", "Card 1,b,1 → gone", "Pin 1,1 → 1,null"]);
    });

    test("a new key is followed into the keys of other rows", async () => {
      await gateway.db.board.update({ where: { id: 1 }, data: { id: 9 } });
      expect(heard.sort()).toEqual(["Card 1,a,1 → 9,a,1", "Card 1,b,1 → 9,b,1", "Pin 1,1 → 1,9"]);
    });

    test("more rows than one statement reads are all reported", async () => {
      const data = Array.from({ length: 600 }, (_, index) => ({
        boardId: 2,
        laneName: "a",
        place: index + 2,
      }));
      await gateway.db.$unguarded.card.createMany({ data });
      await gateway.db.board.update({ where: { id: 2 }, data: { id: 9 } });
      expect(heard.filter((text) => /^Card gone → 2,a/.test(text))).toHaveLength(600);
      expect(heard.filter((text) => /^Card 2,a,(\d+) → 9,a,\1$/.test(text))).toHaveLength(601);
    });

    test("a key that is set to its own value changes no other row", async () => {
      await gateway.db.board.update({ where: { id: 1 }, data: { id: 1 } });
      expect(heard).toEqual([]);
    });

    if (database.name === "PostgreSQL")
      test("a row that another transaction adds meanwhile is not missed", async () => {
        const waiting = `SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`;
        const { deleting } = await gateway.db.$unguarded.$transaction(async (tx) => {
          await tx.card.create({ data: { boardId: 2, laneName: "a", place: 2 } });
          const deleting = gateway.data("mutation { deleteBoard(id: 2) { id } }");
          await vi.waitUntil(async () => (await gateway.sql(waiting)).length > 0, 20_000);
          return { deleting };
        });
        await deleting;
        expect(heard).toContain("Card 2,a,2 → gone");
      });
  });
});

describeEachDatabase("hooks on tables that are not as Prisma would make them", (database) => {
  const { provider } = database;
  const gateway = useGateway(
    database,
    `model Node {
      id       Int    @id
      parentId Int?
      parent   Node?  @relation("tree", fields: [parentId], references: [id], onDelete: Cascade)
      children Node[] @relation("tree")
      loose    Loose[]
    }
    model Loose {
      id     Int  @id
      nodeId Int
      node   Node @relation(fields: [nodeId], references: [id], onDelete: Cascade)
    }
    model Kept {
      id   Int @id
      mark Int
    }`,
    { models: { Node: hooked("Node"), Loose: hooked("Loose"), Kept: hooked("Kept") } },
  );
  useTables(database, gateway, [
    `DROP TABLE "Loose"`,
    `CREATE TABLE "Loose" (id INT PRIMARY KEY, "nodeId" INT NOT NULL)`,
    `INSERT INTO "Kept" VALUES (1, 0)`,
    ...{
      postgresql: [
        `CREATE FUNCTION keep() RETURNS trigger LANGUAGE plpgsql AS
          'BEGIN UPDATE "Kept" SET mark = 1 WHERE id = OLD.id; RETURN NULL; END'`,
        `CREATE TRIGGER keep BEFORE DELETE ON "Kept" FOR EACH ROW EXECUTE FUNCTION keep()`,
      ],
      sqlite: [
        `CREATE TRIGGER keep BEFORE DELETE ON "Kept"
          BEGIN UPDATE "Kept" SET mark = 1 WHERE id = OLD.id; SELECT RAISE(IGNORE); END`,
      ],
      mysql: [`ALTER TABLE "Kept" ENGINE = MyISAM`],
    }[provider],
  ]);

  test("a tree's rows are reported once, and a row that the database leaves alone not at all", async () => {
    await gateway.sql(`INSERT INTO "Node" VALUES (1, NULL), (2, 1), (3, 2), (4, 3)`);
    await gateway.sql(`UPDATE "Node" SET "parentId" = 4 WHERE id = 1`);
    await gateway.sql(`INSERT INTO "Loose" VALUES (1, 4)`);
    await gateway.db.node.deleteMany({ where: { id: { in: [1, 3] } } });
    expect(heard.sort()).toEqual(["1,4", "2,1", "3,2", "4,3"].map((row) => `Node ${row} → gone`));
    expect(await gateway.db.loose.count()).toBe(1);
  });

  if (provider === "mysql")
    test("a table that cannot roll back takes no write that a hook could refuse", async () => {
      await expect(gateway.db.kept.delete({ where: { id: 1 } })).rejects.toThrow(
        "cannot roll back",
      );
    });
  else
    test("a delete that a trigger turns into a mark is an update", async () => {
      await gateway.db.kept.delete({ where: { id: 1 } });
      expect(heard).toEqual(["Kept 1,0 → 1,1"]);
    });

  if (provider === "sqlite")
    test("a write whose row a trigger removes is refused", async () => {
      await gateway.sql(`CREATE TRIGGER drain AFTER INSERT ON "Node" WHEN NEW.id = 9
        BEGIN DELETE FROM "Node" WHERE id = 9; END`);
      await expect(gateway.db.node.create({ data: { id: 9 } })).rejects.toThrow(
        "A row of Node cannot be found again for its hooks",
      );
    });
});

describeEachDatabase(
  "hooks on a table without a key",
  (database) => {
    const gateway = useGateway(
      database,
      `generator client {
        provider        = "prisma-client"
        output          = "client"
        previewFeatures = ["partialIndexes"]
      }
      model Club {
        id      Int @id
        members Member[]
      }
      model Member {
        person Int
        leftAt DateTime?
        clubId Int?
        club   Club? @relation(fields: [clubId], references: [id])
        @@unique([person], where: { leftAt: null })
      }`,
      { models: { Club: OPEN, Member: { ...hooked("Member"), fields: { except: ["leftAt"] } } } },
    );

    test("each of two equal rows is reported, however it is changed", async () => {
      const twin = { person: 1, leftAt: new Date(0) };
      const db = gateway.db.$unguarded;
      await db.club.create({ data: { id: 1, members: { create: [twin, twin] } } });
      await db.member.updateMany({ data: { person: 2 } });
      await db.club.update({ where: { id: 1 }, data: { id: 5 } });
      await db.club.delete({ where: { id: 5 } });
      await db.member.deleteMany();
      const steps = ["gone → 1,1", "1,1 → 2,1", "2,1 → 2,5", "2,5 → 2,null", "2,null → gone"];
      expect(heard.map((text) => text.replaceAll(`${twin.leftAt},`, ""))).toEqual(
        steps.flatMap((step) => Array(2).fill(`Member ${step}`)),
      );
    });
  },
  ["postgresql", "sqlite"],
);
