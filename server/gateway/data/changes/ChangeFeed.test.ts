import { beforeAll, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { describeEachDatabase, nativeTypes } from "../../testing/databases.ts";
import { spyOnFeed } from "../../testing/spyOnFeed.ts";
import { OPEN, useGateway } from "../../testing/startGateway.ts";
import { subscribe } from "../../testing/subscribe.ts";

describeEachDatabase("the change feed", (target) => {
  const { swappedUuid } = nativeTypes(target);
  const spy = spyOnFeed();
  const followed = { ...OPEN, subscriptions: true };
  const gateway = useGateway(
    target,
    `model Author {
      id    Int    @id
      email String @unique
      name  String @default("")
      posts Post[]
    }
    model Post {
      id       Int    @id
      title    String @default("")
      authorId Int
      author   Author @relation(fields: [authorId], references: [id], onDelete: Cascade)
      notes    Note[]
      tags     Tag[]
    }
    model Note {
      id     Int   @id
      postId Int?
      post   Post? @relation(fields: [postId], references: [id])
    }
    model Tag {
      id    Int @id
      posts Post[]
    }
    model Reading {
      sensor Bytes ${swappedUuid}
      at     DateTime
      value  Int
      @@id([sensor, at])
    }`,
    {
      models: {
        Author: followed,
        Post: { ...followed, update: () => ({ title: { not: "refused" } }) },
        Tag: OPEN,
        Reading: followed,
      },
      plugins: [spy],
    },
  );
  const db = () => gateway.db.$unguarded;

  /** For each commit, its models and then its rows. */
  async function announced(write) {
    const commits = [];
    const stop = spy.feed.listen(({ models, rows }) =>
      commits.push([
        Array.from(models, ({ name }) => name)
          .sort()
          .join(),
        ...rows.map(({ model, key, columns }) => `${model.name} ${key} ${columns ?? "new"}`),
      ]),
    );
    await write().finally(stop);
    return commits;
  }

  beforeAll(() => gateway.data("{ __typename }"));
  beforeEach(async () => {
    await db().author.deleteMany();
    await db().tag.deleteMany();
    const posts = { create: [{ id: 1 }, { id: 2 }] };
    await db().author.create({ data: { id: 1, email: "a", posts } });
  });

  test.each([
    [`updatePost(id: 1, data: { title: "x" }) { id }`, ["Post", "Post 1 title"]],
    [
      `updatePosts(where: { id: { gt: 0 } }, data: { title: "x" }) { count }`,
      ["Post", "Post 1 title", "Post 2 title"],
    ],
    [
      `createAuthor(data: { id: 2, email: "b", posts: { connect: { id: 1 }, create: { id: 3 } } }) { id }`,
      ["Author,Post", "Author 2 new", "Post 3 new", "Post 1 authorId"],
    ],
    [`updatePost(id: 1, data: { tags: { create: { id: 1 } } }) { id }`, ["Post,Tag"]],
    [`deleteAuthor(id: 1) { id }`, ["Author,Note,Post"]],
  ])("announces %s", async (field, commit) => {
    expect(await announced(() => gateway.data(`mutation { ${field} }`))).toEqual([commit]);
  });

  test("names a row by its key, however it was found, and follows a key that changes", async () => {
    const update = (where, data) => announced(() => db().author.update({ where, data }));
    expect(await update({ email: "a" }, { name: "x" })).toEqual([["Author", "Author 1 name"]]);
    expect(await update({ id: 1 }, { email: "b" })).toEqual([["Author", "Author 1 email"]]);
    expect(await update({ id: 1 }, { id: 5 })).toEqual([["Author,Note,Post", "Author 5 id"]]);
  });

  test("announces a transaction once, when it has been committed", async () => {
    let versions;
    const commits = await announced(() =>
      gateway.db.$transaction(async (tx) => {
        const before = spy.feed.version;
        await tx.post.update({ where: { id: 2 }, data: { title: "x" } });
        await tx.$unguarded.note.create({ data: { id: 1 } });
        versions = spy.feed.version - before;
      }),
    );
    expect([versions, commits]).toEqual([0, [["Note,Post", "Post 2 title"]]]);
  });

  test("announces nothing that was rolled back, refused or without effect", async () => {
    const commits = await announced(async () => {
      const undone = gateway.db.$transaction(async (tx) => {
        await tx.tag.create({ data: { id: 1 } });
        throw new Error("Undo");
      });
      await expect(undone).rejects.toThrow("Undo");
      await gateway.error(`mutation { updatePost(id: 1, data: { title: "refused" }) { id } }`);
      await gateway.error(`mutation { updatePost(id: 9, data: { title: "x" }) { id } }`);
      await db().tag.deleteMany();
    });
    expect(commits).toEqual([]);
  });

  test("takes plain SQL for a write to everything, unless it only selects", async () => {
    expect(await announced(() => gateway.sql(`SELECT "id" FROM "Tag"`))).toEqual([]);
    expect(await announced(() => gateway.sql(`DELETE FROM "Tag"`))).toEqual([
      ["Author,Note,Post,Reading,Tag"],
    ]);
  });

  if (target.name === "PostgreSQL") {
    test("outdates a model, and names no row, if an update's answer is lost", async () => {
      // As this update is one statement, it goes the way of a read.
      const { read } = gateway.database;
      const broken = vi.spyOn(gateway.database, "read").mockImplementationOnce(async (sent) => {
        await read.call(gateway.database, sent);
        throw new Error("Lost");
      });
      onTestFinished(() => broken.mockRestore());
      const update = () => db().post.update({ where: { id: 1 }, data: { title: "x" } });
      expect(await announced(() => expect(update()).rejects.toThrow())).toEqual([["Post"]]);
    });
  }

  test("brings rows with a binary id and an instant in their key to a subscriber", async () => {
    const stream = await subscribe(gateway, "subscription { readingChanged { value } }");
    const key = `sensor: "6ccd780c-baba-1026-9564-5b8c656024db", at: "2026-03-01T12:00:00.12Z"`;
    const other = key.replace(".12Z", "Z");
    await gateway.data(
      `mutation { createReadings(data: [{ ${key}, value: 1 }, { ${other}, value: 2 }]) { value } }`,
    );
    expect([await stream.value(), await stream.value()]).toEqual([{ value: 1 }, { value: 2 }]);
    await gateway.data(`mutation { updateReading(${key}, data: { value: 3 }) { value } }`);
    expect(await stream.value()).toEqual({ value: 3 });
    await db().reading.updateMany({ data: { value: 4 } });
    expect([await stream.value(), await stream.value()]).toEqual([{ value: 4 }, { value: 4 }]);
  });
});
