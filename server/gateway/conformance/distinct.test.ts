import { beforeAll, expect, test } from "vitest";
import { describeEachDatabase, nativeTypes } from "../testing/databases.ts";
import { useGateway } from "../testing/startGateway.ts";
import { useTables } from "./testing/useTables.ts";

/** Longer than MySQL sorts by. */
const LONG = "x".repeat(5000);

describeEachDatabase("`distinct`", (database) => {
  const { native, microseconds } = nativeTypes(database);
  const gateway = useGateway(
    database,
    `generator client {
      provider        = "prisma-client"
      previewFeatures = ["views"]
    }
    model Note {
      id     Int       @id
      text   String?   ${native("@db.Text")}
      json   Json?
      at     DateTime? ${microseconds}
    }
    view Parity {
      odd  Int
      size Int
    }`,
  );
  useTables(database, gateway, [
    `DROP TABLE IF EXISTS "Parity"`,
    `CREATE VIEW "Parity" AS SELECT "id" % 2 AS "odd", "id" AS "size" FROM "Note"`,
  ]);
  const idsOf = async (args) =>
    (await gateway.db.note.findMany({ ...args, select: { id: true } })).map(({ id }) => id);

  beforeAll(async () => {
    const texts = ["a", "A", "a ", "a", `${LONG}1`, `${LONG}2`, `${LONG}1`, null, null];
    const data = texts.map((text, id) => ({ id, text, json: { long: LONG, n: id % 3 } }));
    await gateway.db.note.createMany({ data });
    await gateway.sql(`UPDATE "Note" SET "at" = '2026-03-01 12:00:00.000100' WHERE "id" = 1`);
    await gateway.sql(`UPDATE "Note" SET "at" = '2026-03-01 12:00:00.000200' WHERE "id" = 2`);
  });

  test("tells values apart as they read, and not by their collation or their start", async () => {
    expect(await idsOf({ distinct: "text" })).toEqual([0, 1, 2, 4, 5, 7]);
    expect(await idsOf({ distinct: "json", orderBy: { id: "desc" } })).toEqual([8, 7, 6]);
    expect(await idsOf({ distinct: "at" })).toEqual([0, 1]);
  });

  test("needs no key", async () => {
    expect(
      await gateway.db.parity.findMany({ distinct: "odd", orderBy: { size: "desc" } }),
    ).toEqual([
      { odd: 0, size: 8 },
      { odd: 1, size: 7 },
    ]);
  });

  test("keeps every row if it names no field, and refuses one that the model lacks", async () => {
    expect(await idsOf({ distinct: [] })).toHaveLength(9);
    await expect(idsOf({ distinct: ["txet"] })).rejects.toThrow("Note has no field txet.");
  });
});
