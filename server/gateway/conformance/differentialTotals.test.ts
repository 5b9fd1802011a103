import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../../../testing/runs.ts";
import { anyRows, anyValue, ON_A_DATABASE } from "../testing/arbitraries.ts";
import { describeEachDatabase, nativeTypes } from "../testing/databases.ts";
import { toPrismaValue } from "../testing/prismaValues.ts";
import { useGateway } from "../testing/startGateway.ts";
import { usePrisma } from "../testing/usePrisma.ts";
import { merged, named } from "./testing/combinators.ts";

const SHOPS = [1, 2, 3];
const SALES = Array.from({ length: 16 }, (_, index) => index + 1);
const MASKED = ["text", "small", "price", "at"];
const COLUMNS = [...MASKED, "flag", "level", "big", "ratio", "shopId"];
const NUMBERS = ["small", "ratio", "price"];

/**
 * The gateway reads a world under rules that hide rows and values. Prisma Client then reads a copy
 * from which those are gone. So an answer that anything hidden has affected differs too.
 */
describeEachDatabase("distinct rows and totals against Prisma Client", (database) => {
  const { native } = nativeTypes(database);
  const isOpen = { read: () => ({ open: true }) };
  const gateway = useGateway(
    database,
    `enum Level {
      LOW
      MID @map("a middle")
      HIGH
    }
    model Shop {
      id      Int    @id
      sales   Sale[]
      watched Sale[] @relation("watch")
    }
    model Sale {
      id       Int       @id
      shown    Boolean
      open     Boolean
      text     String?   @map("the text")
      flag     Boolean?
      level    Level?
      small    Int?
      big      BigInt?
      ratio    Float?
      price    Decimal?  ${native("@db.Decimal(20, 4)")}
      at       DateTime?
      shopId   Int
      shop     Shop      @relation(fields: [shopId], references: [id])
      watchers Shop[]    @relation("watch")
    }`,
    {
      models: {
        Shop: { read: true },
        Sale: {
          read: () => ({ shown: true }),
          fieldRules: Object.fromEntries(MASKED.map((name) => [name, isOpen])),
        },
      },
    },
  );
  const prisma = usePrisma(gateway);
  const field = (name) => gateway.blueprint.datamodel.models.get("Sale").fields.get(name);
  const value = (name) => anyValue(field(name)).map((wire) => toPrismaValue(field(name), wire));
  const optional = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
  const plain = (fields) => fc.record(fields, { noNullPrototype: true });
  const oneOf = (names, build) => fc.oneof(...names.map((name) => named(name, build(name))));
  const direction = fc.constantFrom("asc", "desc");

  function anyWorld() {
    const mostlyTrue = fc.constantFrom(true, true, true, false);
    const given = {
      shown: mostlyTrue,
      open: mostlyTrue,
      shopId: fc.constantFrom(...SHOPS),
      // Sums of these are exact in any order.
      ratio: fc.constantFrom(null, -1.5, 0.25, 2),
    };
    return fc.record({
      Sale: anyRows(field("id").model, "id", SALES, given),
      _watch: fc.subarray(SALES.flatMap((sale) => SHOPS.map((shop) => [sale, shop]))),
    });
  }

  /** Holds the gateway to Prisma on each call, which is `[model, method, args]`. */
  async function compare(anyCall, count) {
    const calls = fc.array(anyCall, { minLength: count, maxLength: count });
    const Shop = SHOPS.map((id) => ({ id }));
    const property = fc.asyncProperty(anyWorld(), calls, async ({ Sale, _watch }, calls) => {
      await prisma.load({ Shop, Sale, _watch });
      const db = gateway.dbFor(null);
      const found = [];
      for (const [model, method, args] of calls)
        found.push(await db[model.toLowerCase()][method](args));

      const nulls = Object.fromEntries(MASKED.map((name) => [name, null]));
      const shown = Sale.filter((sale) => sale.shown);
      await prisma.load({
        Shop,
        Sale: shown.map((sale) => (sale.open ? sale : { ...sale, ...nulls })),
        _watch: _watch.filter(([sale]) => shown.some(({ id }) => id === sale)),
      });
      for (const [index, [model, method, args]] of calls.entries()) {
        const expected = await prisma.delegate(model)[method](args);
        expect(print(found[index]), `${method} ${print(args)}`).toBe(print(expected));
      }
    });
    await fc.assert(property, { ...runs(3), ...ON_A_DATABASE });
  }

  /** An order in which no two rows tie. */
  const anyOrder = () =>
    fc
      .tuple(fc.option(oneOf(COLUMNS, () => direction)), named("id", direction))
      .map((terms) => terms.filter(Boolean));
  const anyWhere = () => oneOf(["small", "at"], (name) => named("not", value(name)));
  const anySlice = () => optional({ take: fc.constantFrom(-2, 0, 1, 3, 9), skip: fc.nat(2) });

  test("`distinct` keeps the first row of each combination, at the root and in lists", async () => {
    const list = merged(
      plain({
        distinct: fc.subarray(COLUMNS, { minLength: 1, maxLength: 2 }),
        orderBy: anyOrder(),
        select: fc.constantFrom({ id: true, text: true }, { shop: true, id: true }),
      }),
      optional({ where: anyWhere() }),
    );
    const sliced = merged(list, anySlice());
    const nested = oneOf(["sales", "watched"], () => sliced);
    await compare(
      fc.oneof(
        sliced.map((args) => ["Sale", "findMany", args]),
        merged(list, optional({ skip: fc.nat(2) })).map((args) => ["Sale", "findFirst", args]),
        nested.map((select) => ["Shop", "findMany", { select, orderBy: { id: "asc" } }]),
        merged(list, plain({ cursor: named("id", fc.constantFrom(...SALES)) })).map((args) => [
          "Sale",
          "findMany",
          // With `distinct`, and only then, Prisma finds nothing from a cursor that `where` excludes.
          { ...args, where: {}, orderBy: args.orderBy.slice(-1), take: 3 },
        ]),
      ),
      24,
    );
  });

  test("`count` and `aggregate` cover a page", async () => {
    const page = merged(
      anySlice(),
      optional({ where: anyWhere() }),
      fc.oneof(
        plain({ orderBy: anyOrder() }),
        plain({ orderBy: named("id", direction), cursor: named("id", fc.constantFrom(...SALES)) }),
      ),
    );
    const totals = { _count: { _all: true, text: true }, _max: { at: true }, _sum: { id: true } };
    await compare(
      fc.oneof(
        page.map((args) => ["Sale", "count", args]),
        page.map((args) => ["Sale", "aggregate", { ...args, ...totals }]),
      ),
      12,
    );
  });

  test("groups are filtered and sorted by their keys and any aggregate", async () => {
    const comparison = (operand) =>
      fc.oneof(
        oneOf(["equals", "not", "lt", "gte"], () => operand),
        oneOf(["in", "notIn"], () => fc.array(operand, { minLength: 1, maxLength: 2 })),
      );
    // On SQLite, Prisma compares an aggregate of decimals with text.
    const numbers = database.provider === "sqlite" ? ["small", "ratio"] : NUMBERS;
    const onTotal = fc.oneof(
      oneOf(COLUMNS, () => named("_count", comparison(fc.nat(3)))),
      oneOf(numbers, (name) => oneOf(["_sum", "_avg"], () => comparison(value(name)))),
      oneOf([...numbers, "at"], (name) => oneOf(["_min", "_max"], () => comparison(value(name)))),
    );
    const byTotal = fc.oneof(
      named(
        "_count",
        oneOf(COLUMNS, () => direction),
      ),
      oneOf(["_sum", "_avg"], () => oneOf(numbers, () => direction)),
      oneOf(["_min", "_max"], () => oneOf([...numbers, "at"], () => direction)),
    );
    const keys = ["small", "flag", "level", "at", "big", "shopId"];
    const anyArgs = fc.subarray(keys, { minLength: 1, maxLength: 2 }).chain((by) => {
      const onKey = oneOf(by, (name) =>
        fc
          .oneof(value(name), named("not", value(name)), fc.constant(null))
          .filter((test) => test !== null || name !== "shopId"),
      );
      const leaf = fc.oneof(onTotal, onTotal, onKey);
      const junction = (inner) =>
        oneOf(["AND", "OR", "NOT"], () => fc.array(inner, { minLength: 1, maxLength: 2 }));
      return merged(
        plain({ orderBy: byTotal.map((term) => [term, ...by.map((key) => ({ [key]: "asc" }))]) }),
        optional({ having: fc.oneof(leaf, junction(leaf), junction(junction(leaf))) }),
        optional({ take: fc.constantFrom(2, 9), skip: fc.nat(1) }),
        fc.constant({ by, _count: true, _sum: { id: true } }),
      );
    });
    await compare(
      anyArgs.map((args) => ["Sale", "groupBy", args]),
      30,
    );
  });

  test("distinct values are counted as a set of the rows' values would count them", async () => {
    // The collation decides which texts are the same.
    const counted = COLUMNS.filter((name) => name !== "text");
    const property = fc.asyncProperty(anyWorld(), async ({ Sale }) => {
      await prisma.load({ Shop: SHOPS.map((id) => ({ id })), Sale, _watch: [] });
      const countsOf = (sales) =>
        Object.fromEntries(
          counted.map((name) => {
            const visible = sales.filter((sale) => sale.open || !MASKED.includes(name));
            return [
              name,
              new Set(visible.map((sale) => sale[name]).filter((v) => v !== null)).size,
            ];
          }),
        );
      const shown = Sale.filter((sale) => sale.shown);
      const { sales, shops } = await gateway.data(`{
        sales { aggregate { countDistinct { ${counted} } } }
        shops { nodes { id sales { groupBy(
          by: shown, having: { countDistinct: { small: { gte: 2 } } }
        ) { countDistinct { ${counted} } } } } }
      }`);
      expect(sales.aggregate.countDistinct).toEqual(countsOf(shown));
      for (const { id, sales } of shops.nodes) {
        const counts = countsOf(shown.filter(({ shopId }) => shopId === id));
        expect(sales.groupBy).toEqual(counts.small >= 2 ? [{ countDistinct: counts }] : []);
      }
    });
    await fc.assert(property, { ...runs(4), ...ON_A_DATABASE });
  });
});

/** JSON with its keys in order. */
function print(value) {
  return JSON.stringify(value, (_, item) => {
    if (typeof item === "bigint") return `${item}n`;
    if (item?.constructor !== Object) return item;
    return Object.fromEntries(Object.entries(item).sort(([a], [b]) => a.localeCompare(b)));
  });
}
