import { expect, test } from "vitest";
import { describeEachDatabase } from "../testing/databases.ts";
import { useGateway } from "../testing/startGateway.ts";

/** Each model whose name is taken, with its type and its list. */
const TAKEN = [
  ["Subscription", "SubscriptionModel", "subscriptions"],
  ["Query", "QueryModel", "queries"],
  ["Mutation", "MutationModel", "mutations"],
  ["PageInfo", "PageInfoModel", "pageInfos"],
  ["Date", "DateModel", "dates"],
  ["UUID", "UUIDModel", "uuids"],
  ["Node", "Node", "nodes"],
  ["Connection", "Connection", "connections"],
  ["Transaction", "Transaction", "transactions"],
];

const schemaFor = (provider: string) => `
  datasource db {
    provider          = "${provider}"
    url               = env("UNSET_URL")
    directUrl         = env("UNSET_DIRECT_URL")
    shadowDatabaseUrl = env("UNSET_SHADOW_URL")
  }
  generator client {
    provider        = "prisma-client-js"
    previewFeatures = ["metrics", "jsonProtocol", "views"]
  }
  generator diagram {
    provider = "a-generator-that-is-not-installed"
  }

  ${TAKEN.map(([name]) => `model ${name} {\n id Int @id\n}`).join("\n")}

  enum Answer {
    true
    null
    maybe @map("not sure")
    @@map("answer kind")
  }
  model Poll {
    id          Int     @id
    answer      Answer
    AND         String?
    constructor String?
    select      String?
  }
  model Country {
    code    String  @id @map("iso code")
    id      Int
    retired String? @ignore
    cities  City[]
    @@map("order")
  }
  model City {
    slug        String  @unique
    countryCode String  @map("country-code")
    country     Country @relation(fields: [countryCode], references: [code])
  }
  model Reading {
    sensor Int
    at     DateTime
    value  Int
    @@id([sensor, at], name: "moment")
  }
  model Song {
    id        Int     @id
    genres    genre[]
    samples   Song[]  @relation("sampling")
    sampledBy Song[]  @relation("sampling")
    @@map("songs")
  }
  model genre {
    name  String @id
    songs Song[]
  }
  model Place {
    id   Int @id
    spot Unsupported("point")?
  }
  model Leftover {
    text String
    @@ignore
  }
  view Tally {
    sensor Int @id
    top    Int
  }`;

describeEachDatabase("schemas", (database) => {
  const gateway = useGateway(database, schemaFor(database.provider));

  test.each(TAKEN)("a model %s is served as %s", async (name, type, list) => {
    await gateway.data(`mutation { create${name}(data: { id: 1 }) { id } }`);
    expect(
      await gateway.data(`{ ${list} { nodes { __typename id } pageInfo { hasNextPage } } }`),
    ).toEqual({
      [list]: { nodes: [{ __typename: type, id: 1 }], pageInfo: { hasNextPage: false } },
    });
  });

  test("enum values and fields may have names that GraphQL, Prisma or JavaScript use", async () => {
    await gateway.data(`mutation { createPolls(data: [
      { id: 1, answer: true_, constructor: "c", select: "s" }, { id: 2, answer: null_ }, { id: 3, answer: maybe }
    ]) { id } }`);
    await gateway.sql(`UPDATE "Poll" SET "AND" = 'both' WHERE id < 3`);
    expect(
      await gateway.sql(`SELECT id FROM "Poll" WHERE answer IN ('true', 'null', 'not sure')`),
    ).toHaveLength(3);
    expect(await gateway.data("{ polls { nodes { answer AND constructor select } } }")).toEqual({
      polls: {
        nodes: [
          { answer: "true_", AND: "both", constructor: "c", select: "s" },
          { answer: "null_", AND: "both", constructor: null, select: null },
          { answer: "maybe", AND: null, constructor: null, select: null },
        ],
      },
    });
    expect(
      await gateway.data(`{
        polls(where: { AND_: { equals: "both" }, AND: [{ answer: { equals: null_ } }] }, orderBy: [{ AND: asc }]) { nodes { id } }
      }`),
    ).toEqual({ polls: { nodes: [{ id: 2 }] } });
    expect(
      await gateway.data('mutation { updatePoll(id: 3, data: { AND: "set" }) { AND } }'),
    ).toEqual({
      updatePoll: { AND: "set" },
    });
  });

  test("a key may have any name, or be only unique, under mapped names", async () => {
    await gateway.data(`mutation {
      a: createCountry(data: { code: "no", id: 7, cities: { create: [{ slug: "oslo" }] } }) { code }
      b: createCountry(data: { code: "fi", id: 7 }) { code }
      updateCity(slug: "oslo", data: { slug: "bergen" }) { slug }
      updateCountry(code: "fi", data: { id: 8 }) { code }
    }`);
    expect(await gateway.sql(`SELECT "iso code" AS code FROM "order" WHERE id = 7`)).toEqual([
      { code: "no" },
    ]);
    expect(
      await gateway.data(
        '{ city(slug: "bergen") { country { id } } countries { nodes { code } } }',
      ),
    ).toEqual({
      city: { country: { id: 7 } },
      countries: { nodes: [{ code: "fi" }, { code: "no" }] },
    });
    expect(await gateway.data('mutation { deleteCity(slug: "bergen") { countryCode } }')).toEqual({
      deleteCity: { countryCode: "no" },
    });
  });

  test("an instant may be part of a key", async () => {
    const key = (ms: number) => `sensor: 1, at: "2026-03-01T07:00:00.00${ms}-05:00"`;
    await gateway.data(`mutation {
      createReadings(data: [{ ${key(1)}, value: 1 }, { ${key(2)}, value: 2 }, { ${key(3)}, value: 3 }]) { value }
      updateReading(${key(2)}, data: { value: 20 }) { value }
      deleteReading(${key(3)}) { value }
    }`);
    const { readings } = await gateway.data("{ readings(first: 1) { pageInfo { endCursor } } }");
    expect(
      await gateway.data(
        `query ($after: String) { reading(${key(1)}) { value } readings(after: $after) { nodes { at value } } }`,
        { after: readings.pageInfo.endCursor },
      ),
    ).toEqual({
      reading: { value: 1 },
      readings: { nodes: [{ at: "2026-03-01T12:00:00.002Z", value: 20 }] },
    });
  });

  test("an implicit many-to-many relation reads as it was written, from both ends", async () => {
    await gateway.data(`mutation {
      a: createSong(data: { id: 1, genres: { create: [{ name: "folk" }, { name: "jazz" }] } }) { id }
      b: createSong(data: { id: 2, genres: { connect: [{ name: "jazz" }] }, samples: { connect: [{ id: 1 }] } }) { id }
    }`);
    const ids = (...values) => ({ nodes: values.map((id) => ({ id })) });
    expect(
      await gateway.data(`{
        genres { nodes { songs { nodes { id } } } }
        songs { nodes { genres { totalCount } samples { nodes { id } } sampledBy { nodes { id } } } }
      }`),
    ).toEqual({
      genres: { nodes: [{ songs: ids(1) }, { songs: ids(1, 2) }] },
      songs: {
        nodes: [
          { genres: { totalCount: 2 }, samples: ids(), sampledBy: ids(2) },
          { genres: { totalCount: 1 }, samples: ids(1), sampledBy: ids() },
        ],
      },
    });
  });

  test("what is ignored or unsupported is absent, and the rest is served", async () => {
    const { schema } = gateway.blueprint;
    expect(Object.keys(schema.getType("Country").getFields())).toEqual(["code", "id", "cities"]);
    expect(Object.keys(schema.getType("Place").getFields())).toEqual(["id"]);
    expect(schema.getType("Leftover")).toBeUndefined();
    expect(await gateway.data("mutation { createPlace(data: { id: 1 }) { id } }")).toEqual({
      createPlace: { id: 1 },
    });
  });

  test("a view is read like a table, and has no mutations", async () => {
    await gateway.sql('DROP TABLE IF EXISTS "Tally"');
    await gateway.sql('CREATE VIEW "Tally" AS SELECT 1 AS sensor, 5 AS top UNION SELECT 2, 9');
    expect(
      await gateway.data(
        "{ tally(sensor: 1) { top } tallies(where: { top: { gt: 5 } }) { nodes { sensor } } }",
      ),
    ).toEqual({
      tally: { top: 5 },
      tallies: { nodes: [{ sensor: 2 }] },
    });
    const mutations = Object.keys(gateway.blueprint.schema.getMutationType().getFields());
    expect(mutations.filter((name) => name.includes("Tall"))).toEqual([]);
  });
});

describeEachDatabase("relations with no foreign keys", (database) => {
  // On PostgreSQL the models also lie in two namespaces, with tables of one name.
  const isPostgres = database.provider === "postgresql";
  const place = (name: string) => (isPostgres ? `@@schema("${name}")\n@@map("entry")` : "");
  const gateway = useGateway(
    database,
    `datasource db {
      provider     = "${database.provider}"
      relationMode = "prisma"
      ${isPostgres ? 'schemas = ["people", "Shop Floor"]' : ""}
    }
    model Team {
      id      Int @id
      members Member[]
      ${place("people")}
    }
    model Member {
      id     Int  @id
      teamId Int
      team   Team @relation(fields: [teamId], references: [id], onDelete: Cascade)
      ${place("Shop Floor")}
    }`,
  );

  test("are followed, and their deletes cascade", async () => {
    await gateway.data(
      "mutation { createTeam(data: { id: 1, members: { create: [{ id: 5 }] } }) { id } }",
    );
    expect(await gateway.data("{ member(id: 5) { team { id members { totalCount } } } }")).toEqual({
      member: { team: { id: 1, members: { totalCount: 1 } } },
    });
    await gateway.data("mutation { deleteTeam(id: 1) { id } }");
    expect(await gateway.data("{ members { totalCount } }")).toEqual({
      members: { totalCount: 0 },
    });
  });
});
