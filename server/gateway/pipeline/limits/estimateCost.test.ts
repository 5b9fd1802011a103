import { getIntrospectionQuery } from "graphql";
import { describe, expect, test } from "vitest";
import { graphqlClient } from "../../../../testing/graphqlClient.ts";
import { sqlite } from "../../testing/databases.ts";
import { blueprintOf, useGateway } from "../../testing/startGateway.ts";
import { checkStatedCosts } from "./FieldCost.ts";

const MODELS = `
  model Shelf {
    id    Int @id
    books Book[]
  }
  model Book {
    id      Int   @id
    shelfId Int
    shelf   Shelf @relation(fields: [shelfId], references: [id])
  }`;

function handWritten(builder) {
  const Named = builder.interfaceRef("Named").implement({
    resolveType: () => "Tag",
    fields: (t) => ({ name: t.string() }),
  });
  const Tag = builder.objectRef("Tag");
  const none = () => [];
  Tag.implement({
    interfaces: [Named],
    fields: (t) => ({
      related: t.field({ type: [Tag], args: { first: t.arg.int() }, resolve: none }),
      tag: t.field({ type: Tag, resolve: () => ({}) }),
    }),
  });
  const Label = builder.objectRef("Label").implement({
    fields: (t) => ({ tag: t.field({ type: Tag, resolve: () => ({}) }) }),
  });
  const Mark = builder.unionType("Mark", { types: [Tag, Label], resolveType: () => "Tag" });
  const TagPage = builder.objectRef("TagPage").implement({
    fields: (t) => ({ items: t.field({ type: [Tag], resolve: none }) }),
  });
  builder.queryFields((t) => ({
    tags: t.field({ type: [Tag], resolve: none }),
    named: t.field({ type: [Named], resolve: none }),
    mark: t.field({ type: Mark, nullable: true, resolve: () => null }),
    words: t.stringList({ resolve: none }),
    top: t.field({ type: [Tag], args: { limit: t.arg.int({ defaultValue: 5 }) }, resolve: none }),
    byIds: t.field({ type: [Tag], args: { ids: t.arg.intList() }, resolve: none }),
    tagPage: t.field({ type: TagPage, args: { first: t.arg.int() }, resolve: () => ({}) }),
    everyTag: t.field({ type: [Tag], extensions: { cost: { rows: 700 } }, resolve: none }),
    slow: t.int({ extensions: { cost: { extra: 40 } }, resolve: () => 1 }),
  }));
}

const gateway = useGateway(sqlite, MODELS, { extend: [handWritten] });
const costOf = async (query: string, variables = {}) => {
  const { extensions, errors } = await graphqlClient(gateway.origin).send(query, variables);
  return extensions?.cost ?? errors[0].extensions.limit;
};
const times = (count: number, write) => Array.from({ length: count }, (_, n) => write(n)).join(" ");

describe("the cost of a query", () => {
  test.each([
    ["{ __typename }", 1],
    ["{ book(id: 1) { shelf { id } } }", 2],
    ["{ books { nodes { id } } }", 20],
    ["{ books(last: 7) { edges { cursor node { id } } pageInfo { hasNextPage } totalCount } }", 7],
    ["{ books(first: 50) { nodes { shelf { id } } } }", 100],
    ["{ shelves(first: 10) { nodes { books { totalCount } } } }", 10 + 10],
    ["{ shelves(first: 10) { nodes { books { pageInfo { endCursor } } } } }", 10 + 200],
    ["{ shelves(first: 0) { nodes { id } } }", 1],
    ["{ books(first: 1, skip: 30000) { nodes { id } } }", 1 + 300],
    ["{ books { groupBy(by: [shelfId]) { count key { shelfId } } } }", 100],
    ["{ shelves { nodes { books { groupBy(by: [id], first: 3) { count } } } } }", 20 + 20 * 3],
    [
      "{ shelves { nodes { books(first: 10) { nodes { shelf { books(first: 5) { nodes { id } } } } } } } }",
      20 + 200 + 200 + 1000,
    ],
  ])("%s is %i", async (query, cost) => {
    expect(await costOf(query)).toBe(cost);
  });

  test("each alias counts, and a field that is merely repeated counts once", async () => {
    expect(await costOf("{ a: books { nodes { id } } b: books { nodes { id } } }")).toBe(40);
    expect(await costOf("{ books { a: nodes { id } b: nodes { id } } }")).toBe(40);
    expect(await costOf("{ books { nodes { id } } books { nodes { shelfId } } }")).toBe(20);
  });

  test("a fragment counts wherever it is spread", async () => {
    const query = `{ a: shelf(id: 1) { ...F ...F } b: shelves(first: 2) { nodes { ... { ...F } } } }
      fragment F on Shelf { books { nodes { id } } }`;
    expect(await costOf(query)).toBe(21 + 2 * 21);
  });

  test("one document follows its variables and their defaults", async () => {
    const query = `query ($n: Int = 30, $more: Boolean = false) {
      books(first: $n) { nodes { id shelf @include(if: $more) { id } } }
      ... @skip(if: $more) { book(id: 1) { id } }
    }`;
    const costs = [];
    for (const variables of [{}, { n: 5 }, { n: 5 }, { n: null }, { n: 5, more: true }, {}])
      costs.push(await costOf(query, variables));
    expect(costs).toEqual([31, 6, 6, 21, 10, 31]);
  });

  test("only the operation that runs counts", async () => {
    const query = "query A { book(id: 1) { id } } query B { books { nodes { id } } }";
    const response = await fetch(`${gateway.origin}/graphql?operationName=A&query=${query}`);
    expect(await response.json()).toEqual({ data: { book: null }, extensions: { cost: 1 } });
  });

  test("a row counts once for every 50 fields, and a long alias as several fields", async () => {
    const wide = (count) => `{ books { nodes { ${times(count, (n) => `a${n}: id`)} } } }`;
    expect([await costOf(wide(50)), await costOf(wide(51))]).toEqual([20, 40]);
    expect(await costOf(`{ books { edges { ${times(50, (n) => `a${n}: node { id }`)} } } }`)).toBe(
      40,
    );
    expect(await costOf(`{ books { nodes { ${"a".repeat(32 * 500)}: id } } }`)).toBe(200);
  });
});

describe("the cost of a mutation", () => {
  test.each([
    ["createShelf(data: { id: 1 }) { books { nodes { id } } }", 21],
    ["createShelves(data: [{ id: 2 }, { id: 3 }]) { books(first: 4) { nodes { id } } }", 10],
    ["createShelves(data: { id: 4 }) { id }", 1],
    ["createShelf(data: { id: 5, books: { create: [{ id: 1 }, { id: 2 }] } }) { id }", 3],
    ["deleteBooks(where: { OR: [{ id: { equals: 9 } }] }) { count }", 101],
  ])("%s is %i", async (field, cost) => {
    expect(await costOf(`mutation { ${field} }`)).toBe(cost);
  });

  test("rows in a variable count as rows inline do", async () => {
    const query = "mutation ($data: [ShelfCreateInput!]!) { createShelves(data: $data) { id } }";
    const books = { create: [{ id: 10 }, { id: 11 }] };
    expect(await costOf(query, { data: [{ id: 10, books }, { id: 11 }] })).toBe(4);
    expect(await costOf(query, { data: [{ id: 12 }] })).toBe(1);
  });
});

describe("the cost of a hand-written field", () => {
  test.each([
    ["{ a: words b: words }", 2],
    ["{ tags { related { name } } }", 20 + 400],
    ["{ named { name ... on Tag { related { name } } } }", 20 + 400],
    [
      `{ mark { __typename ... on Tag { tag { related(first: 1) { name } } }
        ... on Label { tag { related(first: 90) { name } } } } }`,
      1 + 1 + 90,
    ],
    ["{ top { name } }", 5],
    ["{ top(limit: -300) { name } }", 300],
    [`{ byIds(ids: [${times(30, String)}]) { name } }`, 30],
    ["{ tagPage(first: 3) { items { related { name } } } }", 1 + 3 + 60],
    ["{ everyTag { name } }", 700],
    ["{ a: slow b: slow }", 80],
  ])("%s is %i", async (query, cost) => {
    expect(await costOf(query)).toBe(cost);
  });

  test("a stated cost that makes no sense stops the start", () => {
    const extend = (builder) =>
      builder.queryField("odd", (t) => t.int({ extensions: { cost: 5 }, resolve: () => 1 }));
    const { schema } = blueprintOf("sqlite", MODELS, { extend: [extend] });
    expect(() => checkStatedCosts(schema)).toThrow(
      "Query.odd: extensions.cost takes whole numbers",
    );
  });
});

describe("introspection", () => {
  const everything = getIntrospectionQuery({
    specifiedByUrl: true,
    directiveIsRepeatable: true,
    schemaDescription: true,
    inputValueDeprecation: true,
    oneOf: true,
  });
  const strict = useGateway(sqlite, MODELS, { limits: { maxCost: 10 } });

  test("the tools' query costs about 100, and passes however low maxCost is", async () => {
    const { data, extensions } = await graphqlClient(strict.origin).send(everything);
    expect(data.__schema.queryType.name).toBe("Query");
    expect(extensions.cost).toBeGreaterThan(75);
    expect(extensions.cost).toBeLessThan(125);
  });

  test("reading the schema over and over is refused", async () => {
    const fragments = everything.slice(everything.indexOf("fragment FullType"));
    const copies = times(4, (n) => `a${n}: __schema { types { ...FullType } }`);
    expect(await costOf(`{ ${copies} } ${fragments}`)).toBe("maxIntrospectionCost");
    const names = times(20, (n) => `a${n}: name`);
    const nested = `{ __schema { types { fields { type { fields { ${names} } } } } } }`;
    expect(await costOf(nested)).toBe("maxIntrospectionCost");
  });
});
