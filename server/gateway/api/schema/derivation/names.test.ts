import { expect, test } from "vitest";
import { sqlite } from "../../../testing/databases.ts";
import { blueprintOf, startGateway } from "../../../testing/startGateway.ts";

const models = (...names: string[]) =>
  names.map((name) => `model ${name} {\n id Int @id\n}`).join("\n");
const fieldsOf = (type) => Object.keys(type.getFields()).sort();

test("a model's types and root fields are named after it", () => {
  const { schema } = blueprintOf(
    "sqlite",
    "model Track {\n TrackId Int @id\n isrc String @unique\n disc Int\n slot Int\n @@unique([disc, slot])\n}",
  );
  const signatures = (type) =>
    Object.values(type.getFields())
      .map(
        ({ name, args, type }) =>
          `${name}(${args
            .map((arg) => arg.name)
            .sort()
            .join(" ")}): ${type}`,
      )
      .sort();
  expect(signatures(schema.getQueryType())).toEqual([
    "track(TrackId): Track",
    "trackByDiscAndSlot(disc slot): Track",
    "trackByIsrc(isrc): Track",
    "tracks(after before first last orderBy skip where): TrackConnection!",
  ]);
  expect(signatures(schema.getMutationType())).toEqual([
    "createTrack(data): Track",
    "createTracks(data): [Track!]!",
    "deleteTrack(TrackId onlyIf): Track",
    "deleteTracks(where): Affected!",
    "updateTrack(TrackId data onlyIf): Track",
    "updateTracks(data where): Affected!",
    "upsertTrack(TrackId create update): Track",
  ]);
  expect(fieldsOf(schema.getType("TrackConnection")).join(" ")).toBe(
    "aggregate edges groupBy nodes pageInfo totalCount",
  );
  expect(fieldsOf(schema.getType("TrackEdge"))).toEqual(["cursor", "node"]);
  expect(Object.keys(schema.getTypeMap())).toEqual(
    expect.arrayContaining(["TrackWhere", "TrackOrderBy"]),
  );
});

test.each([
  ["users", "Users", "user", "users"],
  ["invoice_lines", "InvoiceLines", "invoiceLine", "invoiceLines"],
  ["EventData", "EventData", "eventData", "eventDataList"],
  ["s", "S", "s", "sList"],
  ["News", "News", "news", "newsList"],
  ["Person", "Person", "person", "people"],
  ["Address", "Address", "address", "addresses"],
  ["OrderStatus", "OrderStatus", "orderStatus", "orderStatuses"],
  ["APIKey", "APIKey", "apiKey", "apiKeys"],
  ["FAQ", "FAQ", "faq", "faqs"],
  ["Date", "DateModel", "date", "dates"],
])("model %s gives %s, %s and %s", (name, type, one, many) => {
  const fields = blueprintOf("sqlite", models(name)).schema.getQueryType().getFields();
  expect(Object.keys(fields)).toEqual([many, one]);
  expect(fields[one].type.name).toBe(type);
});

test.each([
  [models("Tag", "Tags"), 'models Tag and Tags would both be queried as "tags"'],
  [models("line_item", "LineItem"), "models line_item and LineItem would both"],
  [models("PostEdge", "Post"), 'models PostEdge and Post would both need the type name "PostEdge"'],
])("a clash names both parties and the way out", (schema, message) => {
  expect(() => blueprintOf("sqlite", schema)).toThrow(
    new RegExp(`^schema.prisma:4: ${message}.*\nRename one .* name: `),
  );
});

test("the rename that a clash suggests settles it", () => {
  const config = { models: { Tag: { read: true }, Tags: { read: true, name: "TagSet" } } };
  const { schema } = blueprintOf("sqlite", models("Tag", "Tags"), config);
  expect(fieldsOf(schema.getQueryType())).toEqual(["tag", "tagSet", "tagSets", "tags"]);
});

test("400 models in a ring of relations are served", async ({ onTestFinished }) => {
  const ring = Array.from(
    { length: 400 },
    (_, n) => `model Step${n} {
    id       Int  @id
    nextId   Int?
    next     Step${(n + 1) % 400}? @relation(fields: [nextId], references: [id])
    previous Step${(n + 399) % 400}[]
  }`,
  );
  const gateway = await startGateway(sqlite, ring.join("\n"));
  onTestFinished(gateway.close);
  await gateway.data(
    "mutation { createStep399(data: { id: 1, next: { create: { id: 2 } } }) { id } }",
  );
  expect(await gateway.data("{ step0(id: 2) { previous { nodes { id } } } }")).toEqual({
    step0: { previous: { nodes: [{ id: 1 }] } },
  });
});
