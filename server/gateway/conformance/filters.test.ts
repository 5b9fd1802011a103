import { beforeAll, describe, expect, test } from "vitest";
import { describeEachDatabase } from "../testing/databases.ts";
import { useGateway } from "../testing/startGateway.ts";
import { usePrisma } from "../testing/usePrisma.ts";

const WORDS = [
  "a_c",
  "abc",
  "50%",
  "50x",
  "a!c",
  "a\\c",
  `it's "so"`,
  "{x,y}",
  "Ωμέγα",
  "Ärger",
  "😀",
  null,
];
const DOCS = [
  { a: { n: 1, s: "a_c" }, list: [1, "two", { x: 3 }] },
  { list: [1], a: { s: "Abc", n: 2.5 } },
  { a: { n: "3", s: null }, 'odd."key': true, 7: "seven" },
  ["first", ["second"]],
  "text",
  null,
];
const numbered = (name, values) => values.map((value, index) => ({ id: index + 1, [name]: value }));

describeEachDatabase("filters", (database) => {
  const isPostgres = database.provider === "postgresql";
  const lists = `model Shelf {
    id     Int @id
    words  String[]
    counts Int[]
    bigs   BigInt[]
    times  DateTime[]
    blobs  Bytes[]
    levels Level[]
  }`;
  const gateway = useGateway(
    database,
    `enum Level {
      LOW
      HIGH @map("very high")
    }
    model Word {
      id   Int     @id
      text String?
    }
    model Doc {
      id   Int   @id
      body Json?
    }
    model Person {
      id        Int      @id
      age       Int?
      level     Level?
      bossId    Int?
      boss      Person?  @relation("boss", fields: [bossId], references: [id])
      staff     Person[] @relation("boss")
      follows   Person[] @relation("follows")
      followers Person[] @relation("follows")
      clubs     Club[]
      card      Card?
    }
    model Club {
      name    String   @id
      members Person[]
    }
    model Card {
      id       Int    @id
      personId Int    @unique
      person   Person @relation(fields: [personId], references: [id])
    }
    ${isPostgres ? lists : ""}`,
  );
  const prisma = usePrisma(gateway);

  beforeAll(async () => {
    await prisma.load({
      Word: numbered("text", WORDS),
      Doc: numbered("body", DOCS),
      Person: [
        { id: 1, age: 50, level: "HIGH" },
        { id: 2, age: 30, level: "LOW", bossId: 1 },
        { id: 3, bossId: 1 },
        { id: 4, age: 20, level: "LOW", bossId: 3 },
      ],
      Club: [{ name: "chess" }, { name: "go" }],
      Card: [{ id: 9, personId: 2 }],
    });
    await gateway.sql(`INSERT INTO "Doc" VALUES (7, 'null')`);
    // Prisma makes the links, so that it decides which column of a join table is which end.
    const link = (id, data) => prisma.delegate("Person").update({ where: { id }, data });
    await link(1, { clubs: { connect: [{ name: "chess" }, { name: "go" }] } });
    await link(2, { clubs: { connect: { name: "go" } }, follows: { connect: { id: 1 } } });
    await link(4, { follows: { connect: [{ id: 1 }, { id: 2 }] } });
  });

  const LISTS = { Word: "words", Doc: "docs", Person: "people", Shelf: "shelves" };
  async function find(model, where) {
    const { rows } = await gateway.data(
      `query ($where: ${model}Where) { rows: ${LISTS[model]}(where: $where) { nodes { id } } }`,
      { where },
    );
    return rows.nodes.map(({ id }) => id);
  }

  test.each([
    [{ contains: "_" }, ["a_c"]],
    [{ startsWith: "a_" }, ["a_c"]],
    [{ endsWith: "%" }, ["50%"]],
    [{ contains: "!" }, ["a!c"]],
    [{ contains: "\\" }, ["a\\c"]],
    [{ endsWith: "\\" }, []],
    [{ contains: `'s "` }, [`it's "so"`]],
    [{ in: ["{x,y}", "a\\c", `it's "so"`, "NULL"] }, ["a\\c", `it's "so"`, "{x,y}"]],
    [{ equals: "😀" }, ["😀"]],
    [{ equals: "A_C", mode: "insensitive" }, ["a_c"]],
    [{ contains: "A_", mode: "insensitive" }, ["a_c"]],
    [{ in: ["A_C", "50%"], mode: "insensitive" }, ["a_c", "50%"]],
    [
      { startsWith: "A", not: "A_C", notIn: ["A!C", "ÄRGER"], endsWith: "C", mode: "insensitive" },
      ["abc", "a\\c"],
    ],
    [{ equals: "ΩΜΈΓΑ", mode: "insensitive" }, ["Ωμέγα"]],
    [{ startsWith: "äR", mode: "insensitive" }, ["Ärger"]],
    [{ in: ["ωμέγα", "äRGER"], mode: "insensitive" }, ["Ωμέγα", "Ärger"]],
    [{ gte: "ABC", lte: "ABC", mode: "insensitive" }, ["abc"]],
    [{ contains: "" }, WORDS.slice(0, -1)],
  ])("text %j", async (text, expected) => {
    expect((await find("Word", { text })).map((id) => WORDS[id - 1])).toEqual(expected);
  });

  test.each([
    [{ age: { equals: 30 } }, [2]],
    [{ age: { equals: null } }, [3]],
    [{ age: { not: 30 } }, [1, 4]],
    [{ age: { not: null } }, [1, 2, 4]],
    [{ age: { in: [20, 50] } }, [1, 4]],
    [{ age: { in: [] } }, []],
    [{ age: { notIn: [20] } }, [1, 2]],
    [{ age: { notIn: [] } }, [1, 2, 3, 4]],
    [{ age: { gt: 20, lte: 50 } }, [1, 2]],
    [{ age: { gte: 20, lt: 50 } }, [2, 4]],
    [{ level: { in: ["HIGH"] } }, [1]],
    [{ level: { not: "HIGH" } }, [2, 4]],
    [{ AND: [] }, [1, 2, 3, 4]],
    [{ OR: [] }, []],
    [{ NOT: [] }, [1, 2, 3, 4]],
    [{ OR: [{ age: { lt: 25 } }, { bossId: { equals: null } }], id: { gt: 1 } }, [4]],
    [{ NOT: [{ id: { equals: 1 } }, { id: { equals: 2 } }] }, [3, 4]],
    [{ NOT: [{ id: { equals: 2 }, bossId: { equals: 1 } }] }, [1, 3, 4]],
    [{ boss: { is: null } }, [1]],
    [{ boss: { isNot: null } }, [2, 3, 4]],
    [{ boss: { is: { boss: { is: { age: { equals: 50 } } } } } }, [4]],
    [{ boss: { isNot: { age: { equals: 50 } } } }, [1, 4]],
    [{ card: { is: { id: { equals: 9 } } } }, [2]],
    [{ card: { is: null } }, [1, 3, 4]],
    [{ staff: { some: {} } }, [1, 3]],
    [{ staff: { none: {} } }, [2, 4]],
    [{ staff: { every: { id: { lt: 4 } } } }, [1, 2, 4]],
    // As in Prisma, a null does not count against `every`.
    [{ staff: { every: { age: { gt: 25 } } } }, [1, 2, 4]],
    [{ clubs: { some: { name: { equals: "go" } } } }, [1, 2]],
    [{ clubs: { some: {}, every: { name: { equals: "go" } } } }, [2]],
    [{ clubs: { none: { members: { some: { id: { equals: 2 } } } } } }, [3, 4]],
    [{ follows: { some: { id: { equals: 1 } } } }, [2, 4]],
    [{ followers: { some: { id: { equals: 4 } } } }, [1, 2]],
    [{ follows: { some: { follows: { some: {} } } } }, [4]],
    [{ NOT: [{ followers: { none: {} } }] }, [1, 2]],
  ])("people %j", async (where, expected) => {
    expect(await find("Person", where)).toEqual(expected);
  });

  test.each([
    [{ equals: { a: { n: 2.5, s: "Abc" }, list: [1] } }, [2]],
    [{ equals: "text" }, [5]],
    [{ not: "text" }, [1, 2, 3, 4, 7]],
    [{ equals: null }, [6]],
    [{ isJsonNull: true }, [7]],
    [{ isJsonNull: false }, [1, 2, 3, 4, 5, 6]],
    [{ path: ["a", "n"], equals: 1 }, [1]],
    [{ path: ["a", "n"], equals: 3 }, []],
    [{ path: ["a", "n"], equals: "3" }, [3]],
    [{ path: ["a", "n"], not: 1 }, [2, 3]],
    [{ path: ["a", "n"], gt: 1 }, [2]],
    [{ path: ["a", "n"], gte: 1, lt: 2.5 }, [1]],
    [{ path: ["a", "n"], lte: 10 }, [1, 2]],
    [{ path: ["a", "s"], equals: "abc" }, []],
    [{ path: ["a", "s"], equals: null }, [4, 5, 6, 7]],
    [{ path: ["a", "s"], not: null }, [1, 2, 3]],
    [{ path: ["a", "s"], isJsonNull: true }, [3]],
    [{ path: ["a", "s"], string_contains: "_" }, [1]],
    [{ path: ["a", "s"], string_starts_with: "A" }, [2]],
    [{ path: ["a", "s"], string_ends_with: "c" }, [1, 2]],
    [{ string_contains: "t" }, [5]],
    [{ path: ["list"], array_contains: 1 }, [1, 2]],
    [{ path: ["list"], array_contains: ["two", 1] }, [1]],
    [{ path: ["list"], array_contains: "TWO" }, []],
    [{ path: ["list"], array_contains: "1" }, []],
    [{ path: ["list"], array_contains: [{ x: 3 }] }, [1]],
    [{ path: ["list", "2", "x"], equals: 3 }, [1]],
    [{ path: ["1", "0"], equals: "second" }, [4]],
    // To MySQL, a value that is not an array is its own first item.
    [{ path: ["0"], equals: "text" }, database.provider === "mysql" ? [5] : []],
    [{ path: ["7"], equals: "seven" }, [3]],
    [{ path: ['odd."key'], equals: true }, [3]],
    [{ path: ["*"], not: null }, []],
    [{ path: ["list", "length"], not: null }, []],
  ])("JSON %j", async (body, expected) => {
    expect(await find("Doc", { body })).toEqual(expected);
  });

  test("`in` and `notIn` take 10,000 values, and `OR` takes 2,000 branches", async () => {
    const ids = Array.from({ length: 10_000 }, (_, index) => index + 3);
    const texts = [...ids.slice(1).map(String), "ABC"];
    expect(await find("Person", { id: { in: ids } })).toEqual([3, 4]);
    expect(await find("Person", { id: { notIn: ids } })).toEqual([1, 2]);
    expect(await find("Word", { text: { in: texts, mode: "insensitive" } })).toEqual([2]);
    const OR = ids.slice(0, 2000).map((id) => ({ id: { equals: id } }));
    expect(await find("Person", { OR })).toEqual([3, 4]);
  });

  // One place checks it for all, and the higher limit of PostgreSQL takes seconds to reach.
  if (database.provider === "sqlite") {
    test("more values than a statement takes are the request's fault", async () => {
      const branch = { OR: Array(8_200).fill({ id: { lt: 1 } }) };
      const query =
        "query ($w: PersonWhere!) { people(where: { OR: [$w, $w, $w, $w] }) { totalCount } }";
      expect(await gateway.error(query, { w: branch })).toEqual({
        code: "BAD_REQUEST",
        message:
          "The filters hold more than the 32766 values that the database takes in one statement.",
      });
    });
  }

  test("a long `in` serves a page, its count and its groups at once", async () => {
    const ids = Array.from({ length: 10_000 }, (_, index) => index + 4);
    const { people } = await gateway.data(
      "query ($ids: [Int!]) { people(where: { id: { in: $ids } }) { totalCount nodes { id } groupBy(by: age) { count } } }",
      { ids },
    );
    expect(people).toEqual({ totalCount: 1, nodes: [{ id: 4 }], groupBy: [{ count: 1 }] });
  });

  test.each([
    ["Person", { age: { lt: null } }, "where.age.lt: null is not a Int."],
    ["Person", { staff: { some: null } }, "where.staff.some: Expected an object, not null."],
    [
      "Word",
      { text: { contains: "\0" } },
      "where.text.contains: Text cannot hold the character U+0000 or an unpaired surrogate.",
    ],
  ])("%s %j is refused", async (model, where, message) => {
    const query = `query ($where: ${model}Where) { ${LISTS[model]}(where: $where) { totalCount } }`;
    expect(await gateway.error(query, { where })).toMatchObject({
      code: "VALIDATION_ERROR",
      message,
    });
  });

  if (!isPostgres) return;
  describe("scalar lists", () => {
    const NOON = "2026-03-01T12:00:00.000Z";
    const full = {
      words: ['a"b', "c,d", "NULL"],
      counts: [1, 2],
      bigs: ["9007199254740993"],
      times: [NOON],
      blobs: ["/w=="],
      levels: ["HIGH", "LOW"],
    };
    beforeAll(() =>
      prisma.load({ Shelf: [{ id: 1, ...full }, { id: 2, words: [], counts: [2, 1] }, { id: 3 }] }),
    );

    test("are read in their order, and one that was never set is empty", async () => {
      const { shelves } = await gateway.data(`{ shelves { nodes { ${Object.keys(full)} } } }`);
      expect(shelves.nodes[0]).toEqual(full);
      expect(Object.values(shelves.nodes[2])).toEqual([[], [], [], [], [], []]);
    });

    test.each([
      [{ words: { has: 'a"b' } }, [1]],
      [{ words: { has: "c" } }, []],
      [{ words: { hasEvery: ["NULL", "c,d"] } }, [1]],
      [{ words: { isEmpty: true } }, [2, 3]],
      [{ words: { isEmpty: false } }, [1]],
      [{ counts: { equals: [2, 1] } }, [2]],
      [{ counts: { hasEvery: [] } }, [1, 2, 3]],
      [{ counts: { hasSome: [2, 9] } }, [1, 2]],
      [{ counts: { hasSome: [] } }, []],
      [{ NOT: [{ counts: { has: 1 } }] }, [3]],
      [{ bigs: { has: "9007199254740993" } }, [1]],
      [{ bigs: { has: "9007199254740992" } }, []],
      [{ times: { has: "2026-03-01T07:00:00-05:00" } }, [1]],
      [{ blobs: { has: "/w==" } }, [1]],
      [{ levels: { hasSome: ["HIGH"] } }, [1]],
    ])("%j", async (where, expected) => {
      expect(await find("Shelf", where)).toEqual(expected);
    });
  });
});
