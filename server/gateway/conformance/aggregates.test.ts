import { beforeAll, expect, test } from "vitest";
import { describeEachDatabase } from "../testing/databases.ts";
import { blueprintOf, useGateway } from "../testing/startGateway.ts";

const MODELS = `
model Shop {
  id    Int @id
  sales Sale[]
}
model Sale {
  id     Int      @id
  region String?
  units  Int?
  views  BigInt
  total  Decimal
  weight Float
  at     DateTime
  shopId Int
  shop   Shop     @relation(fields: [shopId], references: [id])
}`;

test("the types of groups give way to models that have their names", () => {
  const names = ["TimeBucket", "SaleCountResult", "SaleGroupByHaving", "SaleGroupByBucket"];
  const rivals = names.map((name) => `model ${name} {\n  id Int @id\n}`).join("\n");
  const { schema } = blueprintOf("sqlite", `${MODELS}\n${rivals}`);
  for (const name of names) {
    expect(Object.keys(schema.getType(name).getFields())).toEqual(["id"]);
    expect(schema.getType(`${name}_`)).toBeDefined();
  }
});

describeEachDatabase("aggregates", (database) => {
  const gateway = useGateway(database, MODELS);

  beforeAll(async () => {
    await gateway.db.shop.createMany({ data: [{ id: 1 }, { id: 2 }, { id: 3 }] });
    const rows = [
      [1, "north", 2147483647, 9223372036854775807n, "0.1", 0.5, 1],
      [2, "north", 2147483647, 9223372036854775807n, "0.2", 1.5, 1],
      [3, "south", null, 1n, "100000000000000", 1, 1],
      [4, null, 1, 1n, "0.000001", 1, 2],
    ];
    const data = rows.map(([id, region, units, views, total, weight, shopId]) => ({
      id,
      region,
      units,
      views,
      total,
      weight,
      shopId,
      at: new Date(Date.UTC(2026, 0, id)),
    }));
    await gateway.db.sale.createMany({ data });
  });

  test("are exact beyond the column's own range, and cover the filter and not the page", async () => {
    const { sales } = await gateway.data(`{ sales(first: 1) { nodes { id } aggregate {
      count sum { units views total weight } avg { units views total weight } min { region at total } max { region at views }
    } } }`);
    expect(sales).toEqual({
      nodes: [{ id: 1 }],
      aggregate: {
        count: 4,
        sum: {
          units: "4294967295",
          views: "18446744073709551616",
          total: "100000000000000.300001",
          weight: 4,
        },
        avg: {
          units: 1431655765,
          views: "4611686018427387904",
          total: "25000000000000.07500025",
          weight: 1,
        },
        min: { region: "north", at: "2026-01-01T00:00:00.000Z", total: "0.000001" },
        max: { region: "south", at: "2026-01-04T00:00:00.000Z", views: "9223372036854775807" },
      },
    });
    expect(gateway.statements).toHaveLength(1);
  });

  test("of nested connections are each parent's own, and null over no rows", async () => {
    const { shops } = await gateway.data(`{ shops { nodes { sales(where: { id: { not: 3 } }) {
      a: aggregate { sum { total } } b: aggregate { count avg { total } }
      groupBy(by: region) { key { region } sum { total } }
    } } } }`);
    expect(shops.nodes.map(({ sales }) => sales)).toEqual([
      {
        a: { sum: { total: "0.3" } },
        b: { count: 2, avg: { total: "0.15" } },
        groupBy: [{ key: { region: "north" }, sum: { total: "0.3" } }],
      },
      {
        a: { sum: { total: "0.000001" } },
        b: { count: 1, avg: { total: "0.000001" } },
        groupBy: [{ key: { region: null }, sum: { total: "0.000001" } }],
      },
      { a: { sum: { total: null } }, b: { count: 0, avg: { total: null } }, groupBy: [] },
    ]);
    expect(gateway.statements).toHaveLength(1);
  });

  test("groups are sorted and paged, each alias on its own", async () => {
    const { sales } = await gateway.data(`{ sales {
      largest: groupBy(by: region, orderBy: { sum: { total: desc } }, first: 2) { key { region } }
      rest: groupBy(by: [shopId, region], orderBy: { count: desc }, skip: 1) { key { shopId region id } count }
    } }`);
    expect(sales).toEqual({
      largest: [{ key: { region: "south" } }, { key: { region: "north" } }],
      rest: [
        { key: { shopId: 1, region: "south", id: null }, count: 1 },
        { key: { shopId: 2, region: null, id: null }, count: 1 },
      ],
    });
  });

  test("groups are filtered by the very totals that they show", async () => {
    const regions = async (having) => {
      const { sales } = await gateway.data(
        `{ sales { groupBy(by: region, having: ${having}) { key { region } } } }`,
      );
      return sales.groupBy.map(({ key }) => key.region);
    };
    expect(await regions(`{ avg: { views: { equals: "9223372036854775807" } } }`)).toEqual([
      "north",
    ]);
    expect(await regions(`{ sum: { views: { gt: "9223372036854775807" } } }`)).toEqual(["north"]);
    expect(await regions(`{ sum: { units: { in: ["4294967294"] } } }`)).toEqual(["north"]);
    expect(await regions(`{ sum: { units: { equals: null } } }`)).toEqual(["south"]);
    expect(await regions(`{ min: { region: { startsWith: "S", mode: insensitive } } }`)).toEqual([
      "south",
    ]);
    expect(
      await regions(`{ NOT: { countValues: { region: { gt: 0 } } }, OR: [{ count: { lt: 2 } }] }`),
    ).toEqual([null]);

    // A quotient that never ends.
    const byShop = (args) =>
      `{ sales(where: { shopId: { equals: 1 } }) { groupBy(by: shopId, ${args}) { avg { total id } } } }`;
    const avg = { total: "33333333333333.433333333333333333333333333333", id: 2 };
    const having = `having: { avg: { total: { equals: "${avg.total}" }, id: { equals: 2 } } }`;
    expect((await gateway.data(byShop(having))).sales.groupBy).toEqual([{ avg }]);
  });

  test("a negative `take` gives the last groups, in their order", async () => {
    const groups = await gateway.db.sale.groupBy({ by: "id", orderBy: { id: "asc" }, take: -2 });
    expect(groups).toEqual([{ id: 3 }, { id: 4 }]);
  });

  test.each([
    ["by: []", "by: Name at least one field to group by."],
    ["by: region, first: 101", "first: 101 is over the limit of 100 rows in a page."],
    ["by: region, orderBy: { key: { id: asc } }", "orderBy: The groups are not by id."],
  ])("groupBy(%s) is refused", async (args, message) => {
    expect(await gateway.error(`{ sales { groupBy(${args}) { count } } }`)).toMatchObject({
      code: "VALIDATION_ERROR",
      message,
    });
  });
});
