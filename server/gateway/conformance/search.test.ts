import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { runs } from "../../../testing/runs.ts";
import { readStoredTypes } from "../data/store/readStoredTypes.ts";
import { warnOfMissingIndexes } from "../data/store/searchIndexes.ts";
import { describeEachDatabase, sqlite } from "../testing/databases.ts";
import { blueprintOf, OPEN, useGateway } from "../testing/startGateway.ts";
import { rowsRead } from "./testing/rowsRead.ts";

const modelsFor = ({ provider }) => `
model Shelf {
  id    Int    @id
  posts Post[]
}
model Post {
  id       Int     @id
  title    String
  body     String? @map("Main Text") ${provider === "mysql" ? "@db.MediumText" : ""}
  isHidden Boolean @default(false)
  isSealed Boolean @default(false)
  shelfId  Int     @default(0)
  shelf    Shelf   @relation(fields: [shelfId], references: [id])
}`;

/** An admin reads all. Others lack the hidden posts, and the bodies of the sealed ones. */
const CONFIG = {
  models: {
    Shelf: OPEN,
    Post: {
      ...OPEN,
      search: ["title", "body"],
      read: (viewer) => viewer === "admin" || { isHidden: false },
      fieldRules: { body: { read: (viewer) => viewer === "admin" || { isSealed: false } } },
    },
  },
};

const PAGE = `query ($text: String, $after: String, $first: Int = 100) {
  posts(search: $text, first: $first, after: $after) {
    totalCount nodes { id } pageInfo { endCursor hasNextPage }
  }
}`;

/** The documented meaning of a search, for texts of ASCII words. */
function expectedIds(posts, text: string) {
  const wordsOf = (text) => text?.toLowerCase().match(/[a-z\d]+/g) ?? [];
  const sought = wordsOf(text);
  const points = (text) =>
    Math.min(
      15,
      wordsOf(text).filter((word) => sought.some((start) => word.startsWith(start))).length +
        wordsOf(text).filter((word) => sought.includes(word)).length,
    );
  return posts
    .filter(({ title, body }) =>
      sought.every((start) =>
        wordsOf(`${title} ${body ?? ""}`).some((word) => word.startsWith(start)),
      ),
    )
    .sort(
      (a, b) =>
        points(b.title) - points(a.title) ||
        points(b.body) - points(a.body) ||
        a.title.length - b.title.length ||
        b.id - a.id,
    )
    .map(({ id }) => id);
}

describeEachDatabase("search", (database) => {
  describe.each(["no index", "an index"])("with %s", (state) => {
    const gateway = useGateway(database, modelsFor(database), CONFIG);
    const warnings = () => {
      const lines = [];
      const { blueprint, database } = gateway;
      warnOfMissingIndexes(blueprint.datamodel, database.dialect, {
        warn: (line) => lines.push(line),
      });
      return lines;
    };

    beforeAll(async () => {
      await gateway.db.$unguarded.shelf.createMany({ data: [{ id: 0 }, { id: 1 }] });
      if (state === "no index") return;
      // The index is the one that the log asks for.
      const [{ msg }] = gateway.logs;
      for (const statement of msg.split("\n").slice(1)) await gateway.sql(statement);
      await readStoredTypes(gateway.blueprint.datamodel, gateway.database);
    });

    async function fill(posts) {
      const { post } = gateway.db.$unguarded;
      await post.deleteMany();
      await post.createMany({ data: posts });
    }
    async function found(text: string, viewer = "admin") {
      const { posts } = await gateway.data(PAGE, { text }, viewer);
      expect(posts.totalCount).toBe(posts.nodes.length);
      return posts.nodes.map(({ id }) => id);
    }

    test("the start names an index only if it is missing", () => {
      expect(warnings()).toEqual(
        state === "no index"
          ? [
              expect.stringMatching(
                /^No full-text index covers config.models.Post.search.*\nCREATE /,
              ),
            ]
          : [],
      );
    });

    test("a title outranks a body, a whole word a longer one, and a short title a long one", async () => {
      await fill([
        { id: 1, title: "Notes", body: "algebra, algebra and more algebra" },
        { id: 2, title: "Linear Algebra, an introduction" },
        { id: 3, title: "Algebra" },
        { id: 4, title: "Algebraic" },
        { id: 5, title: "Notes", body: "Some algebra" },
        { id: 6, title: "Prealgebra" },
      ]);
      expect(await found("algebra")).toEqual([3, 2, 4, 1, 5]);
      expect(gateway.statements).toHaveLength(1);
      expect(await found("NOTES alg some")).toEqual([5]);
      expect(
        await gateway.data(
          `{ posts(search: "algebra", orderBy: { id: asc }, where: { id: { gt: 2 } }) { nodes { id } } }`,
        ),
      ).toEqual({
        posts: { nodes: [{ id: 3 }, { id: 4 }, { id: 5 }] },
      });
    });

    test("a row is found by its own text, whatever that holds", async () => {
      const titles = [
        "The Who",
        "C++ and Go",
        "node.js/express",
        "ada@example.com",
        "don't stop",
        "snake_case _id",
        "3.14 1e5x",
        `+plus -minus ~tilde *star (round) <angle> @2 "quoted`,
        "AND OR NOT NEAR",
        "a & b | !c :* \\ '",
        "100% [x] {y} ^z$ ?",
        "Été à Zürich",
        "Привет мир",
        "हिन्दी भाषा",
        "日本語のテキスト",
        "𝒳 marks 😀 it",
        "“curly”—dashed",
        "x".repeat(84),
      ];
      await fill(titles.map((title, id) => ({ id, title })));
      for (const [id, title] of titles.entries()) expect((await found(title))[0], title).toBe(id);
      expect(await found("js")).toEqual([2]);
      expect(await found("ÉTÉ")).toEqual([11]);
      expect(await found("прив")).toEqual([12]);
      expect(await found("  ")).toHaveLength(titles.length);
      for (const text of [
        "*",
        `"`,
        "_",
        "\0",
        "\ud800",
        "😀",
        "'); DROP TABLE x; --",
        "y".repeat(5000),
      ])
        expect(await found(text), text).toEqual([]);
      const many = Array.from({ length: 500 }, (_, index) => `w${index}`).join(" ");
      expect(await found(many)).toEqual([]);
    });

    if (state === "no index" && database.provider === "mysql")
      test("a word begins after a connector, and not after a letter, a digit or a mark", async () => {
        const starts = ["_", "\uff3f", "\u200c", "é", "я", "7", "e\u0301"];
        await fill(starts.map((start, id) => ({ id, title: `x${start}ray` })));
        expect(await found("ray")).toEqual([2, 1, 0]);
      });

    test("a word is found at the end of a long text", async () => {
      await fill([
        { id: 1, title: "Long", body: `${"ago zebu lorem ipsum ".repeat(40_000)}go zebra` },
      ]);
      expect(await found("go zebra")).toEqual([1]);
      expect(await found("go zebra", null)).toEqual([1]);
    });

    test("pages agree with the documented order, and hidden rows and values have no effect", async () => {
      const word = fc.constantFrom(
        "cat",
        "Cats",
        "catalog",
        "dog",
        "the",
        "theory",
        "go",
        "a",
        "scat",
        "7up",
      );
      const text = (minLength, maxLength) =>
        fc
          .array(fc.tuple(word, fc.constantFrom(" ", ", ", "-", ".", "\n")), {
            minLength,
            maxLength,
          })
          .map((parts) => parts.flat().join(""));
      const post = fc.record({
        title: text(0, 3),
        body: fc.option(text(0, 12)),
        isHidden: fc.boolean(),
        isSealed: fc.boolean(),
        shelfId: fc.nat(1),
      });
      const property = fc.asyncProperty(
        fc.array(post, { minLength: 6, maxLength: 12 }),
        text(1, 2),
        async (drawn, text) => {
          const posts = drawn.map((post, id) => ({ ...post, id }));
          const shown = posts
            .filter(({ isHidden }) => !isHidden)
            .map((post) => (post.isSealed ? { ...post, body: null } : post));
          const walk = async (viewer) => {
            const pages = [];
            for (let after = null, more = true; more;) {
              const { posts } = await gateway.data(PAGE, { text, after, first: 3 }, viewer);
              pages.push(posts);
              ({ endCursor: after, hasNextPage: more } = posts.pageInfo);
            }
            return pages;
          };
          const idsOf = (pages) => pages.flatMap(({ nodes }) => nodes.map(({ id }) => id));

          await fill(posts);
          expect(idsOf(await walk("admin"))).toEqual(expectedIds(posts, text));
          const pages = await walk(null);
          expect(idsOf(pages)).toEqual(expectedIds(shown, text));
          const nested = `query ($text: String) { shelves { nodes { posts(search: $text, first: 2) { nodes { id shelf { id } } } } } }`;
          const { shelves } = await gateway.data(nested, { text });
          expect(shelves.nodes.map(({ posts }) => idsOf([posts]))).toEqual(
            [0, 1].map((id) =>
              expectedIds(
                shown.filter(({ shelfId }) => shelfId === id),
                text,
              ).slice(0, 2),
            ),
          );
          const { post } = gateway.db;
          const matches = expectedIds(shown, text);
          expect(idsOf([{ nodes: await post.findMany({ where: post.matching(text) }) }])).toEqual(
            matches,
          );
          expect(await post.count({ where: { NOT: post.matching(text) } })).toBe(
            shown.length - matches.length,
          );

          await fill(shown);
          expect(await walk(null)).toEqual(pages);
        },
      );
      await fc.assert(property, runs(8));
    });

    test("a cursor belongs to its search", async () => {
      await fill([{ id: 1, title: "cat dog" }]);
      const { posts } = await gateway.data(PAGE, { text: "cat" });
      expect(
        await gateway.error(PAGE, { text: "dog", after: posts.pageInfo.endCursor }),
      ).toMatchObject({ code: "VALIDATION_ERROR" });
    });

    test("a search under AND or OR gives the order too", async () => {
      await fill([
        { id: 1, title: "ham" },
        { id: 2, title: "eggs", body: "spam" },
        { id: 3, title: "spam" },
      ]);
      const { post } = gateway.db;
      const ids = async (where) => (await post.findMany({ where })).map(({ id }) => id);
      expect(await ids({ AND: post.matching("spam") })).toEqual([3, 2]);
      expect(await ids({ AND: [{ OR: [{ id: 1 }, post.matching("spam")] }] })).toEqual([3, 2, 1]);
    });

    test("a bulk write takes a search, but no blank one", async () => {
      await fill([
        { id: 1, title: "spam" },
        { id: 2, title: "ham" },
      ]);
      const { post } = gateway.db;
      await expect(post.deleteMany({ where: post.matching(" ") })).rejects.toThrow(
        /needs 1 to 16 words/,
      );
      expect(
        await post.updateMany({ where: post.matching("spa"), data: { title: "eggs" } }),
      ).toEqual({ count: 1 });
      expect([await found("eggs"), await found("spam"), await found("ham")]).toEqual([
        [1],
        [],
        [2],
      ]);
    });

    if (state === "no index" && database.provider === "mysql")
      test("an index on each column serves too, under a mask as well", async () => {
        await fill([
          { id: 1, title: "Cafe", body: "crème" },
          { id: 2, title: "Café", body: "crème", isSealed: true },
        ]);
        // Only an index ignores accents.
        expect(await found("cafe creme")).toEqual([]);
        await gateway.sql(`CREATE FULLTEXT INDEX a ON "Post" (title)`);
        await gateway.sql(`CREATE FULLTEXT INDEX b ON "Post" ("Main Text")`);
        await readStoredTypes(gateway.blueprint.datamodel, gateway.database);
        // In another order, since the statement of the same search is cached.
        const query = `{ posts(search: "cafe creme", orderBy: { id: asc }) { nodes { id } } }`;
        expect((await gateway.data(query, {}, "admin")).posts.nodes).toEqual([
          { id: 1 },
          { id: 2 },
        ]);
        expect((await gateway.data(query)).posts.nodes).toEqual([{ id: 1 }]);
        expect(warnings()).toHaveLength(1);
      });

    if (state === "an index")
      test("a rare word is found without reading the table", async () => {
        await fill(
          Array.from({ length: 3000 }, (_, id) => ({
            id,
            title: `title ${id === 7 ? "needle" : "hay"}`,
            body: "some more hay",
          })),
        );
        if (database.provider === "postgresql")
          await gateway
            .sql(`SELECT gin_clean_pending_list('"Post_search"')`)
            .then(() => gateway.sql("ANALYZE"));
        expect(await found("the needle")).toEqual([]);
        expect(await found("needle")).toEqual([7]);
        const [statement] = gateway.statements;
        if (database.provider !== "sqlite")
          return expect(await rowsRead(database, gateway, statement)).toBeLessThan(100);
        const parts = `EXPLAIN QUERY PLAN ${statement.sql}`.split("?");
        const plan = await gateway.db.$unguarded.$queryRaw(
          Object.assign(parts, { raw: parts }),
          ...statement.values,
        );
        const steps = plan
          .map(({ detail }) => detail)
          .filter((detail) => / t0\b/.test(detail) && !/^CO-ROUTINE/.test(detail));
        expect(steps).toContainEqual(expect.stringMatching(/^SEARCH t0 USING INTEGER PRIMARY KEY/));
      });
  });
});

describe("a rule that holds a search", () => {
  const read = () => ({ shelf: { posts: { some: { OR: [{ $search: "cat" }] } } } });
  const gateway = useGateway(sqlite, modelsFor(sqlite), {
    models: { Post: { read, search: ["title"] } },
  });
  test("is the server's fault", async () => {
    expect(await gateway.error(PAGE)).toMatchObject({ code: "INTERNAL_ERROR" });
    expect(JSON.stringify(gateway.logs)).toContain("A rule cannot hold a search.");
  });
});

test.each([
  [["id"], "Post.id is not a column of text."],
  [["title", "shelf"], "Post.shelf is not a column of text."],
  [["tilte"], "Post has no column tilte."],
])("search: %j is refused", (search, message) => {
  const config = { models: { Post: { read: true, search } } };
  expect(() => blueprintOf("sqlite", modelsFor({}), config)).toThrow(
    `config.models.Post.search: ${message}`,
  );
});
