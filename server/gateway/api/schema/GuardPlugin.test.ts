import Relay from "@pothos/plugin-relay";
import { beforeAll, expect, test } from "vitest";
import { sqlite } from "../../testing/databases.ts";
import { useGateway } from "../../testing/startGateway.ts";

function extension(builder) {
  const Shelf = builder.prismaNode("Folder", {
    variant: "Shelf",
    id: { field: "id" },
    nullable: true,
    fields: (t) => ({ papers: t.relatedConnection("docs", { cursor: "id", totalCount: true }) }),
  });
  builder.queryField("shelves", (t) =>
    t.prismaConnection({
      type: Shelf,
      cursor: "id",
      resolve: (query, _root, _args, { db }) => db.$unguarded.folder.findMany(query),
    }),
  );
}

const gateway = useGateway(
  sqlite,
  `model Folder {
    id   Int @id
    docs Doc[]
  }
  model Doc {
    id       Int    @id
    folderId Int
    folder   Folder @relation(fields: [folderId], references: [id])
  }`,
  {
    models: { Folder: { read: () => ({ id: 1 }) }, Doc: { read: () => ({ id: { in: [2, 4] } }) } },
    pothos: { plugins: [Relay], relay: { pageInfoTypeOptions: { name: "RelayPageInfo" } } },
    extend: [extension],
  },
);

beforeAll(async () => {
  const { folder } = gateway.db.$unguarded;
  await folder.create({ data: { id: 1, docs: { create: [{ id: 1 }, { id: 2 }] } } });
  await folder.create({ data: { id: 2, docs: { create: [{ id: 3 }, { id: 4 }] } } });
});

test("a related connection of an unguarded row pages and counts only what the viewer may read", async () => {
  const { shelves } = await gateway.data(`{ shelves { edges { node {
    papers(first: 1) { totalCount pageInfo { hasNextPage } edges { node { id } } }
  } } } }`);
  expect(shelves.edges.map(({ node }) => node.papers)).toEqual(
    [2, 4].map((id) => ({
      totalCount: 1,
      pageInfo: { hasNextPage: false },
      edges: [{ node: { id } }],
    })),
  );
});

test("a client's global id finds no hidden row", async () => {
  const find = (id: number) => gateway.request(`{ node(id: "${btoa(`Shelf:${id}`)}") { id } }`);
  expect((await find(1)).data).toEqual({ node: { id: btoa("Shelf:1") } });
  expect((await find(2)).data).toEqual({ node: null });
});
