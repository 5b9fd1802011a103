import { expect, test } from "vitest";
import { sqlite } from "../../../testing/databases.ts";
import { OPEN, useGateway } from "../../../testing/startGateway.ts";

const gateway = useGateway(
  sqlite,
  `model Folder {
    id   Int @id
    docs Doc[]
  }
  model Doc {
    id       Int    @id
    folderId Int
    folder   Folder @relation(fields: [folderId], references: [id], onDelete: Cascade)
  }`,
  {
    models: { Folder: OPEN, Doc: { read: () => ({ id: { lt: 3 } }) } },
    extend: [
      (builder) =>
        builder.prismaObjectFields("Folder", (t) => ({
          size: t.relationCount("docs"),
          docIds: t.intList({
            select: { docs: true },
            resolve: ({ docs }) => docs.map(({ id }) => id),
          }),
        })),
    ],
  },
);

test("hand-written fields see a deleted row as it was, under the policies", async () => {
  const docs = { create: [{ id: 1 }, { id: 2 }, { id: 3 }] };
  await gateway.db.$unguarded.folder.create({ data: { id: 7, docs } });
  expect(
    await gateway.data("mutation { deleteFolder(id: 7) { id size docIds docs { totalCount } } }"),
  ).toEqual({ deleteFolder: { id: 7, size: 2, docIds: [1, 2], docs: { totalCount: 2 } } });
  expect(await gateway.db.$unguarded.doc.count()).toBe(0);
});
