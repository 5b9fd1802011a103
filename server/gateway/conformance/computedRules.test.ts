import { beforeAll, describe, expect, test } from "vitest";
import { describeEachDatabase, sqlite } from "../testing/databases.ts";
import { OPEN, useGateway } from "../testing/startGateway.ts";
import { subscribe } from "../testing/subscribe.ts";

const MODELS = `
  model Crate {
    id       Int     @id
    isListed Boolean @default(true)
    isSealed Boolean @default(false)
    name     String?
    stock    BigInt?
    parentId Int?
    parent   Crate?  @relation("parts", fields: [parentId], references: [id])
    parts    Crate[] @relation("parts")
  }`;

/** Every database raises an error for `abs` of this. */
const POISON = -(2n ** 63n);
const computed = { size: { type: "BigInt", sql: (c, sql) => sql`abs(${c.stock})` } };

describeEachDatabase("a computed field of a row that only its key finds", (database) => {
  const gateway = useGateway(database, MODELS, {
    models: {
      Crate: {
        ...OPEN,
        // Through a relation, which a database would test after the row's own values.
        read: () => ({ OR: [{ isListed: true }, { parts: { some: { name: "none" } } }] }),
        readByKey: true,
        tree: "parent",
        computed,
      },
    },
  });
  const large = { size: { gt: 1n } };
  const idsOf = async (args) => (await gateway.db.crate.findMany(args)).map(({ id }) => id);

  beforeAll(() =>
    gateway.db.$unguarded.crate.createMany({
      data: [
        { id: 1, stock: 7n },
        { id: 2, stock: -5n, parentId: 1 },
        { id: 3, stock: POISON, parentId: 1, isListed: false },
        { id: 4, stock: 9n, isListed: false },
        { id: 5, stock: 3n, parentId: 4 },
      ],
    }),
  );

  test("raises no error in a bulk write", async () => {
    const { crate } = gateway.db;
    expect(await crate.updateMany({ where: large, data: { name: "a" } })).toEqual({ count: 3 });
    expect(await crate.deleteMany({ where: { size: 8n } })).toEqual({ count: 0 });
  });

  test("raises no error in a nested write", async () => {
    const parts = { updateMany: { where: large, data: { name: "b" } } };
    await gateway.db.crate.update({ where: { id: 1 }, data: { parts } });
    expect(await idsOf({ where: { name: "b" } })).toEqual([2]);
  });

  test("raises no error in a walk", async () => {
    const below = gateway.db.crate.descendantsOf({ id: 1 });
    expect(await idsOf({ where: { ...below, ...large } })).toEqual([2]);
    const data = await gateway.data(`{ crate(id: 1) {
      descendants(where: { size: { gt: "1" } }) {
        nodes { id }
        groupBy(by: size, having: { key: { size: { gt: "1" } } }) { count }
      }
    } }`);
    expect(data.crate.descendants).toEqual({ nodes: [{ id: 2 }], groupBy: [{ count: 1 }] });
  });

  test("is worked out where the key is given", async () => {
    const { crate } = gateway.db;
    const where = { ...crate.descendantsOf({ id: 4 }, { includeSelf: true }), ...large };
    expect(await idsOf({ where, orderBy: { size: "asc" } })).toEqual([5, 4]);
    expect(await crate.update({ where: { id: 4, ...large }, data: { name: "c" } })).toMatchObject({
      name: "c",
    });
  });
});

describe("a computed field over an unlisted column", () => {
  const gateway = useGateway(sqlite, MODELS, {
    models: {
      Crate: {
        ...OPEN,
        subscriptions: true,
        fields: { except: ["stock"] },
        fieldRules: { stock: { read: () => ({ isSealed: false }) } },
        computed,
      },
    },
  });

  test("makes an event of a write to that column, where the viewer may read it", async () => {
    const { crate } = gateway.db.$unguarded;
    await crate.createMany({ data: [{ id: 1, isSealed: true }, { id: 2 }] });
    const stream = await subscribe(gateway, "subscription { crateChanged { id size } }");
    for (const id of [1, 2]) await crate.update({ where: { id }, data: { stock: -4n } });
    await crate.create({ data: { id: 3 } });
    expect(await stream.value()).toEqual({ id: 2, size: "4" });
  });
});
