import { beforeAll, expect, test } from "vitest";
import { describeEachDatabase } from "../testing/databases.ts";
import { useGateway } from "../testing/startGateway.ts";
import { rowsRead } from "./testing/rowsRead.ts";

const MODELS = `
model Parent {
  id       Int     @id
  children Child[]
}
model Child {
  id       Int
  part     String
  rank     Int
  parentId Int
  parent   Parent @relation(fields: [parentId], references: [id])
  @@id([id, part])
  @@index([parentId, id, part])
  @@index([parentId, rank, id, part])
}`;

/** Two parents of 3,000 and one of three: to read either large family whole is to fail. */
const children = Array.from({ length: 6003 }, (_, id) => ({
  id,
  rank: (id * 7) % 1000,
  parentId: id < 6000 ? id % 2 : 2,
}));

describeEachDatabase("a page of a large family", (database) => {
  const gateway = useGateway(database, MODELS);

  beforeAll(async () => {
    await gateway.sql(`INSERT INTO "Parent" VALUES (0), (1), (2)`);
    await gateway.sql(
      `INSERT INTO "Child" VALUES ${children.map(({ id, rank, parentId }) => `(${id}, 'p', ${rank}, ${parentId})`).join()}`,
    );
    if (database.provider === "postgresql") await gateway.sql("ANALYZE");
  });

  const byRank = (a, b) => b.rank - a.rank || b.id - a.id;
  const cases = [
    ["first: 3", (rows) => rows.slice(0, 3)],
    ["last: 3, skip: 2", (rows) => rows.slice(-5, -2)],
    ["first: 4, skip: 1, orderBy: { rank: desc }", (rows) => rows.sort(byRank).slice(1, 5)],
    [
      "first: 3, where: { id: { gt: 100 } }",
      (rows) => rows.filter(({ id }) => id > 100).slice(0, 3),
    ],
  ];

  for (const selection of ["id", "id parent { id }"]) {
    test.each(cases)(`(%s) { ${selection} } is right, and reads few rows`, async (args, pick) => {
      const { parents } = await gateway.data(
        `{ parents { nodes { children(${args}) { nodes { ${selection} } } } } }`,
      );
      const ids = (rows) => rows.map(({ id }) => id);
      expect(parents.nodes.map(({ children }) => ids(children.nodes))).toEqual(
        [0, 1, 2].map((parent) =>
          ids(pick(children.filter(({ parentId }) => parentId === parent))),
        ),
      );
      if (database.serverUrl)
        expect(await rowsRead(database, gateway, gateway.statements[0])).toBeLessThan(1000);
    });
  }
});
