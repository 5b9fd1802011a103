import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runs } from "../../../testing/runs.ts";
import { readStoredTypes } from "../data/store/readStoredTypes.ts";
import { JWT, sendWith, sign } from "../features/credentials/testing/sendWith.ts";
import { ON_A_DATABASE } from "../testing/arbitraries.ts";
import { describeEachDatabase, nativeTypes, sqlite } from "../testing/databases.ts";
import { blueprintOf, OPEN, useGateway } from "../testing/startGateway.ts";

const modelsFor = (decimal = "") => `
  model Cart {
    id    Int @id
    lines Line[]
  }
  model Line {
    id       Int      @id
    shown    Boolean  @default(true)
    open     Boolean  @default(true)
    name     String?  @map("the name")
    price    Decimal? ${decimal}
    quantity Int?
    stock    BigInt?
    at       DateTime?
    tags     Json?
    parentId Int?
    parent   Line?    @relation("parts", fields: [parentId], references: [id])
    parts    Line[]   @relation("parts")
    cartId   Int      @default(1)
    cart     Cart     @relation(fields: [cartId], references: [id])
  }`;

/** Every database raises an error for `abs` of this. */
const POISON = -(2n ** 63n);
const ADMIN = { isAdmin: true };

const computed = {
  total: { type: "Decimal", sql: (c, sql) => sql`${c.price} * ${c.quantity}` },
  third: { type: "Decimal", sql: (c, sql) => sql`${c.price} / 3.0` },
  ratio: { type: "Float", sql: (c, sql) => sql`${c.quantity} / 7.0` },
  units: { type: "Int", sql: (c, sql) => sql`coalesce(${c.quantity}, 0) - ${-1}` },
  isBulk: { type: "Boolean", sql: (c, sql) => sql`${sql`${c.quantity} + 1`} * 2 > 6` },
  label: { type: "String", sql: (c, sql) => sql`upper(coalesce(${c.name}, 'select'))` },
  since: { type: "DateTime", sql: (c, sql) => sql`CASE WHEN ${c.id} > 0 THEN ${c.at} END` },
  size: { type: "BigInt", sql: (c, sql) => sql`abs(${c.stock})` },
};

/** The same fields in JavaScript, as a viewer is to see them. Two are only there to be sorted by. */
function seen({ id, open, name, price, quantity, at }) {
  const units = open ? quantity : null;
  return {
    id,
    total: units === null || price === null ? null : String(Number(price) * units + 0),
    third: price === null ? null : Number(price),
    ratio: units,
    units: open ? (quantity ?? 0) + 1 : null,
    isBulk: units === null ? null : units > 2,
    label: (name ?? "select").toUpperCase(),
    since: at,
  };
}

describeEachDatabase("computed fields", (database) => {
  const { provider } = database;
  const schema = modelsFor(nativeTypes(database).native("@db.Decimal(10, 2)"));
  const isOpen = { read: (viewer) => viewer?.isAdmin || { open: true } };
  const gateway = useGateway(database, schema, {
    models: {
      Cart: OPEN,
      Line: {
        ...OPEN,
        read: (viewer) => viewer?.isAdmin || { cart: { id: { gt: 0 } }, shown: true },
        tree: "parent",
        fieldRules: {
          quantity: isOpen,
          stock: { read: (viewer) => viewer?.isAdmin || { cart: { id: { not: 2 } } } },
        },
        computed: {
          ...computed,
          tagCount: {
            type: "Int",
            sql: (c, sql) =>
              ({
                mysql: sql`JSON_LENGTH(${c.tags})`,
                sqlite: sql`json_array_length(${c.tags})`,
                postgresql: sql`jsonb_array_length(${c.tags})`,
              })[provider],
          },
          lower: { type: "String", sql: (c, sql) => sql`lower(${c.name})` },
          code: { type: "Int", sql: (c, sql) => sql`${c.id} + 7` },
          safeCode: { type: "Int", sql: (c, sql) => sql`${c.id} + 7`, neverRaises: true },
        },
      },
    },
  });

  async function load(data) {
    const { cart, line } = gateway.db.$unguarded;
    await cart.createMany({ data: [0, 1, 2].map((id) => ({ id })), skipDuplicates: true });
    await line.deleteMany();
    await line.createMany({ data });
  }

  const anyLines = fc
    .array(
      fc.record({
        shown: fc.constantFrom(true, true, true, false),
        open: fc.constantFrom(true, true, false),
        name: fc.constantFrom(null, "a", "A", "b"),
        price: fc.constantFrom(null, "-0.5", "1", "2.25", "10"),
        quantity: fc.constantFrom(null, 0, 1, 3, 10),
        at: fc.constantFrom(null, "2026-03-01T12:00:00.000Z", "2026-03-01T12:00:00.001Z"),
        cartId: fc.constantFrom(1, 2),
      }),
      { minLength: 12, maxLength: 12 },
    )
    .map((lines) => lines.map((line, index) => ({ ...line, id: index + 1 })));

  const forAnyLines = (check) =>
    fc.assert(
      fc.asyncProperty(anyLines, async (lines) => {
        await load(lines);
        await check(lines.filter(({ shown }) => shown));
      }),
      { ...runs(2), ...ON_A_DATABASE },
    );

  test("are selected, filtered and totalled as if hidden values were null", () =>
    forAnyLines(async (lines) => {
      const rows = lines.map(seen);
      const ids = (test) => ({ nodes: rows.filter(test).map(({ id }) => ({ id })) });
      const data = await gateway.data(`{
        all: lines { nodes { id total units isBulk label since } }
        large: lines(where: { total: { gt: "2.25" } }) { nodes { id } }
        small: lines(where: { NOT: { total: { gt: "2.25" } } }) { nodes { id } }
        none: lines(where: { units: { equals: null } }) { nodes { id } }
        bulk: lines(where: { isBulk: { equals: true }, label: { in: ["A", "B"] } }) { nodes { id } }
        carts(where: { lines: { some: { units: { equals: 4 } } } }) { nodes { id } }
        totals: lines {
          aggregate { sum { total } }
          groupBy(by: label, having: { max: { units: { gt: 1 } } }) { key { label } sum { units } }
        }
      }`);
      const sum = (rows, name) => rows.reduce((sum, row) => sum + Number(row[name]), 0);
      const groups = ["A", "B", "SELECT"]
        .map((label) => [label, rows.filter((row) => row.label === label)])
        .filter(([, rows]) => rows.some(({ units }) => units > 1));
      const hasFour = (id) => lines.some((line) => line.cartId === id && seen(line).units === 4);
      expect(data).toEqual({
        all: { nodes: rows.map(({ third: _third, ratio: _ratio, ...row }) => row) },
        large: ids(({ total }) => total !== null && Number(total) > 2.25),
        small: ids(({ total }) => total !== null && Number(total) <= 2.25),
        none: ids(({ units }) => units === null),
        bulk: ids(({ isBulk, label }) => isBulk && label !== "SELECT"),
        carts: { nodes: [1, 2].filter(hasFour).map((id) => ({ id })) },
        totals: {
          aggregate: {
            sum: { total: rows.some(({ total }) => total) ? String(sum(rows, "total")) : null },
          },
          groupBy: groups.map(([label, rows]) => ({
            key: { label },
            sum: { units: String(sum(rows, "units")) },
          })),
        },
      });
    }));

  test("order the pages of a nested list, whose cursors miss no row", () =>
    forAnyLines(async (lines) => {
      const rows = lines.filter(({ cartId }) => cartId === 1).map(seen);
      for (const name of ["total", "third", "ratio", "isBulk", "label", "since"]) {
        const key = (row) => (name === "total" && row.total ? Number(row.total) : row[name]);
        const order = (a, b) =>
          a === null || b === null ? (a === null) - (b === null) : (a > b) - (a < b);
        const found = [];
        for (let after = null, more = true; more && found.length <= rows.length;) {
          const { cart } = await gateway.data(
            `query ($after: String) { cart(id: 1) {
              lines(orderBy: { ${name}: ascNullsLast }, first: 2, after: $after) {
                nodes { id } pageInfo { endCursor hasNextPage }
              }
            } }`,
            { after },
          );
          found.push(...cart.lines.nodes.map(({ id }) => id));
          ({ endCursor: after, hasNextPage: more } = cart.lines.pageInfo);
        }
        const sorted = rows.toSorted((a, b) => order(key(a), key(b)));
        expect(found, name).toEqual(sorted.map(({ id }) => id));
      }
    }));

  test("are read by `ctx.db` when it names them", async () => {
    await load([
      { id: 1, quantity: 3, at: "2026-03-01T23:00:00Z" },
      { id: 2, quantity: 3, at: "2026-03-02T01:00:00Z" },
      { id: 3, quantity: 9, open: false },
    ]);
    const { line } = gateway.dbFor(null);
    expect(await line.findUnique({ where: { id: 1 } })).not.toHaveProperty("units");
    expect(await line.findMany({ distinct: "units", select: { id: true, units: true } })).toEqual([
      { id: 1, units: 4 },
      { id: 3, units: null },
    ]);
    expect(
      await line.groupBy({
        by: "since",
        bucket: { since: "day" },
        timeZone: "Europe/Berlin",
        where: { units: { gt: 0 } },
        _sum: { units: true },
      }),
    ).toEqual([{ since: new Date("2026-03-01T23:00Z"), _sum: { units: 8 } }]);
  });

  test("choose the rows of a write and show in its result, but are no input", async () => {
    await load([1, 2].map((id) => ({ id, quantity: id })));
    const write = `mutation {
      updateLines(where: { units: { equals: 3 } }, data: { name: "x" }) { count }
      updateLine(id: 2, onlyIf: { label: { equals: "X" } }, data: { quantity: 5 }) { units label }
    }`;
    expect(await gateway.data(write)).toEqual({
      updateLines: { count: 1 },
      updateLine: { units: 6, label: "X" },
    });
    for (const input of ["LineCreateInput", "LineUpdateInput"])
      expect(gateway.blueprint.schema.getType(input).getFields()).not.toHaveProperty("units");
    await expect(gateway.db.line.update({ where: { id: 1 }, data: { units: 1 } })).rejects.toThrow(
      "It is computed, so it cannot be written.",
    );
  });

  test("read JSON that is too large to sort, and filter the rows of a tree", async () => {
    await load([
      { id: 1, tags: ["x".repeat(300_000), "y"], stock: 1n },
      { id: 2, tags: ["x"], parentId: 1, stock: 2n },
      { id: 3, tags: [], parentId: 2, stock: -3n },
      { id: 4, parentId: 2, stock: POISON, shown: false },
    ]);
    const data = await gateway.data(`{
      lines(where: { tagCount: { gt: 0 } }, orderBy: { tagCount: asc }) { nodes { id tagCount } }
      line(id: 1) { descendants(where: { size: { gt: "1" } }, orderBy: { size: desc }) { nodes { id } } }
    }`);
    expect(data).toEqual({
      lines: {
        nodes: [
          { id: 2, tagCount: 1 },
          { id: 1, tagCount: 2 },
        ],
      },
      line: { descendants: { nodes: [{ id: 3 }, { id: 2 }] } },
    });
  });

  test("raise no error for a hidden value or a hidden row", async () => {
    await load([
      { id: 1, stock: -5n },
      // Hidden through a relation, which a database would test after the row's own values.
      { id: 2, stock: POISON, cartId: 2 },
      { id: 3, stock: POISON, cartId: 0 },
      { id: 4, stock: 6n },
    ]);
    const first = await gateway.data(
      "{ lines(orderBy: { size: ascNullsLast }, first: 1) { pageInfo { endCursor } } }",
    );
    const query = `{
      all: lines { nodes { size } aggregate { max { size } } }
      five: lines(where: { size: { equals: "5" } }) { totalCount }
      other: lines(where: { size: { not: "5" } }) { totalCount }
      none: lines(where: { size: { equals: null } }) { totalCount }
      carts(where: { lines: { every: { size: { gt: "5" } } } }) { totalCount }
      rest: lines(orderBy: { size: ascNullsLast }, after: "${first.lines.pageInfo.endCursor}") {
        nodes { id }
        groupBy(by: size, having: { key: { size: { gt: "5" } } }) { count }
      }
    }`;
    expect(await gateway.data(query)).toEqual({
      all: {
        nodes: [{ size: "5" }, { size: null }, { size: "6" }],
        aggregate: { max: { size: "6" } },
      },
      five: { totalCount: 1 },
      other: { totalCount: 1 },
      none: { totalCount: 1 },
      carts: { totalCount: 2 },
      rest: { nodes: [{ id: 4 }, { id: 2 }], groupBy: [{ count: 1 }] },
    });
    const where = { size: { gt: 5n } };
    expect(await gateway.dbFor(null).line.deleteMany({ where })).toEqual({ count: 1 });
    await expect(gateway.dbFor(ADMIN).line.count({ where })).rejects.toThrow();
  });

  if (database.name !== "MariaDB")
    test("use an index on the same expression, unless a rule must be tested first", async () => {
      await load(Array.from({ length: 1500 }, (_, id) => ({ id, name: `N${id}` })));
      await gateway.sql(`CREATE INDEX line_code ON "Line" (("id" + 7))`);
      await gateway.sql(`CREATE INDEX line_lower ON "Line" ((lower("the name")))`);
      await gateway.sql(provider === "mysql" ? `ANALYZE TABLE "Line"` : `ANALYZE "Line"`);
      // Prisma would send a number as a float, where the gateway sends an integer.
      const exact = (value) => (typeof value === "number" ? BigInt(value) : value);
      const usesIndex = async (args, viewer) => {
        await gateway.data(`{ lines(${args}) { nodes { id } } }`, {}, viewer);
        let [{ sql, values }] = gateway.statements;
        // MySQL runs the whole statement while it plans, and would show nothing of its page.
        if (provider === "mysql")
          [sql, values] = [/SELECT `t0`.* LIMIT \d+/.exec(sql)[0], values.slice(1)];
        const explain = { sqlite: "EXPLAIN QUERY PLAN", mysql: "EXPLAIN FORMAT=TREE" }[provider];
        const parts = `${explain ?? "EXPLAIN"} ${sql}`.split(/\$\d+|\?(?!')/);
        const template = Object.assign(parts, { raw: parts });
        const plan = await gateway.db.$unguarded.$queryRaw(template, ...values.map(exact));
        return plan.flatMap(Object.values).some((line) => /line_(code|lower)/.test(line));
      };
      expect(await usesIndex("where: { code: { equals: 900 } }", ADMIN)).toBe(true);
      expect(await usesIndex('where: { lower: { equals: "n9" } }', ADMIN)).toBe(true);
      expect(await usesIndex("orderBy: { code: desc }", ADMIN)).toBe(true);
      expect(await usesIndex("where: { safeCode: { equals: 900 } }", null)).toBe(true);
      expect(await usesIndex("where: { code: { equals: 900 } }", null)).toBe(false);
    });

  test.each([
    ["a function that does not exist", (c, sql) => sql`no_such(${c.quantity})`],
    ["a column that is named in its text", (c, sql) => sql`${c.id} + quantity`],
    ["an aggregate", (c, sql) => sql`max(${c.quantity})`],
    ...(provider === "postgresql" ? [["another type", (c, sql) => sql`${c.name}`]] : []),
  ])("stop the start for %s", async (_, sql) => {
    const models = { Line: { read: true, computed: { bad: { type: "Int", sql } } } };
    const { datamodel } = blueprintOf(provider, schema, { models });
    await expect(readStoredTypes(datamodel, gateway.database)).rejects.toThrow(
      /^config\.models\.Line\.computed\.bad: (The database rejects its SQL|Its SQL gives text)/,
    );
  });
});

describe("a computed field under scopes and in rules", () => {
  const gateway = useGateway(sqlite, modelsFor(), {
    credentials: { jwt: JWT, scopes: { stock: "See quantities" } },
    models: {
      Cart: { read: () => ({ lines: { some: { units: 1 } } }) },
      Line: { read: true, computed, scopes: { read: [], fields: { quantity: "stock" } } },
    },
  });

  test("needs the scopes of the columns that it reads", async () => {
    await gateway.db.$unguarded.cart.create({
      data: { id: 1, lines: { create: { id: 1, quantity: 2 } } },
    });
    const units = (scopes) =>
      gateway.dbFor(null, { scopes }).line.aggregate({ _max: { units: true } });
    expect(await units(["stock"])).toEqual({ _max: { units: 3 } });
    expect(await units([])).toEqual({ _max: { units: null } });
    const { error } = await sendWith(
      gateway,
      await sign({ scope: "" }),
      "{ line(id: 1) { units } }",
    );
    expect(error).toMatchObject({ code: "FORBIDDEN", missingScopes: ["stock"] });
  });

  test("cannot be tested by a rule", async () => {
    await expect(gateway.db.cart.count()).rejects.toThrow(
      "config.models.Cart.read returned a bad condition. A rule cannot test Line.units, which is computed.",
    );
  });
});

describe("a computed field's config", () => {
  const build = (Line) =>
    blueprintOf("sqlite", modelsFor(), { models: { Line: { read: true, ...Line } } });

  test.each([
    ["price", (c) => c.id, "Line already has a field or a key of this name."],
    ["OR", (c) => c.id, "A field cannot have this name."],
    ["bad", (c) => c.cart, "Line has no column cart."],
    ["bad", () => "1", "Return what its second argument makes"],
    ["bad", (c) => `${c.id} + 1`, "A column is no text."],
    ["bad", (c, sql) => sql`${c.name} = ${"a"}`, '"a" is not a column, a number or more sql.'],
    ["bad", (_, sql) => sql`(SELECT count(*) FROM Cart)`, "It can read only its own row"],
  ])("is refused for %s: %s", (name, sql, message) => {
    expect(() => build({ computed: { [name]: { type: "Int", sql } } })).toThrow(
      `config.models.Line.computed.${name}: ${message}`,
    );
  });

  test("adds no field to the schema if no one may read one of its columns", () => {
    const { schema } = build({ computed, fields: { except: ["price"] } });
    expect(Object.keys(schema.getType("Line").getFields())).toContain("units");
    expect(Object.keys(schema.getType("Line").getFields())).not.toContain("total");
  });
});
