import { beforeEach, describe, expect, test } from "vitest";
import { describeEachDatabase } from "../testing/databases.ts";
import { useGateway } from "../testing/startGateway.ts";

const MODELS = `
model User {
  id           Int     @id
  name         String
  email        String  @unique
  passwordHash String  @default("x")
  isListed     Boolean @default(true)
  isAdmin      Boolean @default(false)
  posts        Post[]
  notes        Note[]
  clubs        Club[]
}
model Post {
  id       Int     @id @default(autoincrement())
  slug     String? @unique
  title    String
  status   String  @default("draft")
  score    Int     @default(0)
  ownerId  Int
  owner    User    @relation(fields: [ownerId], references: [id])
  notes    Note[]
}
model Note {
  id       Int    @id @default(autoincrement())
  text     String
  authorId Int
  author   User   @relation(fields: [authorId], references: [id])
  postId   Int?
  post     Post?  @relation(fields: [postId], references: [id])
}
model Club {
  id      Int     @id
  isOpen  Boolean
  members User[]
}
model Careless {
  id      Int @id
  ownerId Int
}
model Feedback {
  id   Int    @id @default(autoincrement())
  text String
}
model Audit {
  id Int @id
}`;

const self = (viewer) => viewer && { id: viewer.id };
const own = (viewer) => viewer && { ownerId: viewer.id };
const admin = (viewer) => viewer?.isAdmin;

const models = {
  User: {
    read: (viewer) => ({ OR: [{ isListed: true }, ...(viewer ? [{ id: viewer.id }] : [])] }),
    update: self,
    fields: { except: ["passwordHash"] },
    fieldRules: { email: { read: self }, clubs: { read: self }, isAdmin: { update: admin } },
  },
  Post: {
    read: (viewer) => ({ OR: [{ status: "public" }, ...(viewer ? [{ ownerId: viewer.id }] : [])] }),
    readByKey: () => ({ status: "unlisted" }),
    create: own,
    update: (viewer) => admin(viewer) || own(viewer),
    delete: own,
    fieldRules: { ownerId: { update: admin }, title: { update: () => ({ status: "draft" }) } },
  },
  Note: {
    read: true,
    create: (viewer) => viewer !== null,
    update: (viewer) => viewer && { authorId: viewer.id },
    fill: { authorId: (viewer) => viewer?.id },
    fieldRules: { author: { read: (viewer) => viewer && { authorId: viewer.id } } },
  },
  Club: { read: true, fieldRules: { members: { update: () => ({ isOpen: true }) } } },
  Careless: { read: (viewer) => ({ ownerId: viewer?.id }) },
  Feedback: { create: true },
};

const [ann, bob, root] = [{ id: 1 }, { id: 2 }, { id: 1, isAdmin: true }];

describeEachDatabase("policies", (database) => {
  const gateway = useGateway(database, MODELS, { models });
  const db = () => gateway.db.$unguarded;
  const snapshot = () => db().user.findMany({ include: { posts: true, notes: true, clubs: true } });

  beforeEach(async () => {
    for (const table of ["_ClubToUser", "Note", "Post", "Club", "User", "Careless"])
      await gateway.sql(`DELETE FROM "${table}"`);
    await gateway.sql(
      `INSERT INTO "User" ("id", "name", "email", "isListed") VALUES (1, 'Ann', 'z@example.com', true), (2, 'Bob', 'b@example.com', true), (3, 'Cy', 'a@example.com', false)`,
    );
    await gateway.sql(`INSERT INTO "Post" ("id", "slug", "title", "status", "score", "ownerId") VALUES
      (101, 'a', 'hello', 'public', 1, 1), (102, 'b', 'secret', 'draft', 10, 1), (103, 'c', 'link', 'unlisted', 100, 1), (104, 'd', 'ghost', 'public', 1000, 3)`);
    await gateway.sql(
      `INSERT INTO "Note" ("id", "text", "authorId", "postId") VALUES (101, 'by Bob', 2, 101)`,
    );
    await gateway.sql(`INSERT INTO "Club" VALUES (1, true), (2, false)`);
    await gateway.sql(`INSERT INTO "Careless" VALUES (1, 1)`);
  });

  const names = async (args: string, viewer = bob) =>
    (await gateway.data(`{ users(${args}) { nodes { name } } }`, {}, viewer)).users.nodes.map(
      ({ name }) => name,
    );

  /** Expects a mutation to fail and to change nothing. */
  const refused = async (mutation: string, viewer) => {
    const before = await snapshot();
    const { code, message } = await gateway.error(`mutation { ${mutation} }`, {}, viewer);
    expect(await snapshot()).toEqual(before);
    return `${code}: ${message}`;
  };

  describe("reads", () => {
    test.each([
      [`posts: { some: { title: { equals: "secret" } } }`, [], ["Ann"]],
      [`posts: { none: { title: { equals: "secret" } } }`, ["Ann", "Bob"], ["Bob"]],
      [`posts: { every: { title: { not: "secret" } } }`, ["Ann", "Bob"], ["Bob"]],
      [`NOT: { posts: { some: { title: { equals: "secret" } } } }`, ["Ann", "Bob"], ["Bob"]],
    ])("%s sees no draft but one's own", async (where, forBob, forAnn) => {
      expect(await names(`where: { ${where} }`, bob)).toEqual(forBob);
      expect(await names(`where: { ${where} }`, ann)).toEqual(forAnn);
    });

    test("a hidden value is null to filters, lookups and groups", async () => {
      expect(await names(`where: { email: { contains: "@" } }`)).toEqual(["Bob"]);
      expect(await names(`where: { NOT: { email: { equals: "nobody" } } }`)).toEqual(["Bob"]);
      expect(await names("where: { email: { equals: null } }")).toEqual(["Ann"]);
      const data = await gateway.data(
        `{ other: userByEmail(email: "z@example.com") { name }
           own: userByEmail(email: "b@example.com") { name }
           users { aggregate { max { email } } groupBy(by: email, orderBy: { key: { email: ascNullsFirst } }) { key { email } count } } }`,
        {},
        bob,
      );
      expect(data).toEqual({
        other: null,
        own: { name: "Bob" },
        users: {
          aggregate: { max: { email: "b@example.com" } },
          groupBy: [
            { key: { email: null }, count: 1 },
            { key: { email: "b@example.com" }, count: 1 },
          ],
        },
      });
    });

    test("a hidden value sorts as null, and its cursor does not hold it", async () => {
      const page = `query ($after: String) { users(orderBy: { email: ascNullsFirst }, first: 1, after: $after) { edges { cursor node { name } } } }`;
      const [first] = (await gateway.data(page, {}, bob)).users.edges;
      const [second] = (await gateway.data(page, { after: first.cursor }, bob)).users.edges;
      expect([first.node.name, second.node.name]).toEqual(["Ann", "Bob"]);
      expect(Buffer.from(first.cursor, "base64url").toString()).not.toContain("example");
    });

    test("a hidden field stays hidden through a relation and in a mutation's result", async () => {
      expect(await gateway.data("{ post(id: 101) { owner { name email } } }", {}, bob)).toEqual({
        post: { owner: { name: "Ann", email: null } },
      });
      const data = await gateway.data(
        `mutation { createNote(data: { text: "hi", postId: 101 }) { author { email } post { owner { email } } } }`,
        {},
        bob,
      );
      expect(data.createNote).toEqual({
        author: { email: "b@example.com" },
        post: { owner: { email: null } },
      });
    });

    test("of three rows, the list, the counts and the aggregates see the readable one", async () => {
      const totals =
        "nodes { id } totalCount aggregate { count sum { score } } groupBy(by: status) { count }";
      const seen = {
        nodes: [{ id: 101 }],
        totalCount: 1,
        aggregate: { count: 1, sum: { score: "1" } },
        groupBy: [{ count: 1 }],
      };
      const data = await gateway.data(
        `{ posts(where: { ownerId: { equals: 1 } }) { ${totals} } user(id: 1) { posts { ${totals} } } }`,
      );
      expect(data).toEqual({ posts: seen, user: { posts: seen } });
    });

    test("a readable post whose required owner is hidden has a null owner", async () => {
      const data = await gateway.data(
        "{ post(id: 104) { title owner { name } } posts(where: { owner: { is: null } }) { nodes { id } } }",
      );
      expect(data).toEqual({
        post: { title: "ghost", owner: null },
        posts: { nodes: [{ id: 104 }] },
      });
    });

    test("an unlisted row is found by its key, and in no other way", async () => {
      const data = await gateway.data(
        `{ post(id: 103) { title } postBySlug(slug: "c") { title } posts(where: { id: { equals: 103 } }) { totalCount } }`,
      );
      expect(data).toEqual({ post: { title: "link" }, postBySlug: null, posts: { totalCount: 0 } });
    });

    test("a rule on a relation hides its foreign key, and the way back", async () => {
      const query =
        "{ note(id: 101) { authorId author { name } } user(id: 2) { notes { totalCount } } }";
      expect(await gateway.data(query, {}, ann)).toEqual({
        note: { authorId: null, author: null },
        user: { notes: { totalCount: 0 } },
      });
      expect(await gateway.data(query, {}, bob)).toEqual({
        note: { authorId: 2, author: { name: "Bob" } },
        user: { notes: { totalCount: 1 } },
      });
    });

    test("a rule on one end of a many-to-many relation hides the link from both", async () => {
      await gateway.sql(`INSERT INTO "_ClubToUser" VALUES (1, 2)`);
      const query =
        "{ user(id: 2) { clubs { totalCount } } club(id: 1) { members { totalCount } } }";
      const one = { totalCount: 1 };
      expect(await gateway.data(query, {}, bob)).toEqual({
        user: { clubs: one },
        club: { members: one },
      });
      expect(await gateway.data(query, {}, ann)).toEqual({
        user: { clubs: null },
        club: { members: { totalCount: 0 } },
      });
    });

    test("undefined in a rule serves no rows, and the log names the rule", async () => {
      const { data, errors } = await gateway.request("{ carelesses { nodes { id } } }");
      expect(data).toBeNull();
      expect(errors[0].extensions.code).toBe("INTERNAL_ERROR");
      expect(gateway.statements).toEqual([]);
      expect(gateway.logs[0].err.message).toContain(
        "config.models.Careless.read returned a bad condition. ownerId: undefined is not a condition.",
      );
      expect(await gateway.data("{ carelesses { totalCount } }", {}, ann)).toEqual({
        carelesses: { totalCount: 1 },
      });
    });
  });

  describe("writes", () => {
    test("a refusal is UNAUTHORIZED for no viewer, and FORBIDDEN for a viewer", async () => {
      expect(await refused("deletePost(id: 101) { id }", null)).toBe(
        "UNAUTHORIZED: Must be logged in to delete this Post.",
      );
      expect(await refused("deletePost(id: 101) { id }", bob)).toBe(
        "FORBIDDEN: You may not delete this Post.",
      );
    });

    test.each([
      "updatePost(id: #, data: { score: 1 }) { id }",
      "deletePost(id: #) { id }",
      `createNote(data: { text: "x", postId: # }) { id }`,
      `createNote(data: { text: "x", post: { connect: { id: # } } }) { id }`,
      "updateNote(id: 101, data: { postId: # }) { id }",
    ])("%s answers the same for a hidden row and an absent one", async (mutation) => {
      const hidden = await refused(mutation.replace("#", "102"), bob);
      expect(hidden).toMatch(/^(NOT_FOUND|CONFLICT): .*There is no/);
      expect(await refused(mutation.replace("#", "999"), bob)).toBe(hidden);
    });

    test("a row is checked after the write too, and a failure undoes the rest", async () => {
      const posts = `[{ title: "mine", ownerId: 2 }, { title: "theirs", ownerId: 1 }]`;
      expect(await refused(`createPosts(data: ${posts}) { id }`, bob)).toBe(
        "FORBIDDEN: You may not create this Post.",
      );
      expect(
        await refused(`updatePost(id: 102, data: { title: "x", status: "public" }) { id }`, ann),
      ).toBe("FORBIDDEN: You may not set Post.title.");
      expect(
        await refused(`updatePost(id: 101, data: { title: "x", status: "draft" }) { id }`, ann),
      ).toBe("FORBIDDEN: You may not set Post.title.");
    });

    test.each([
      ["updatePost(id: 101, data: { ownerId: 2 }) { id }", ann, "Post.ownerId"],
      ["updatePost(id: 101, data: { owner: { connect: { id: 2 } } }) { id }", ann, "Post.owner"],
      ["updateUser(id: 2, data: { posts: { connect: { id: 101 } } }) { id }", bob, "Post.owner"],
      [
        "updatePosts(where: { id: { gt: 0 } }, data: { ownerId: 2 }) { count }",
        ann,
        "Post.ownerId",
      ],
      [
        `upsertPost(id: 101, create: { title: "x", ownerId: 1 }, update: { ownerId: 2 }) { id }`,
        ann,
        "Post.ownerId",
      ],
      ["updateUser(id: 2, data: { isAdmin: true }) { id }", bob, "User.isAdmin"],
      [
        "updateUser(id: 2, data: { clubs: { connect: [{ id: 1 }, { id: 2 }] } }) { id }",
        bob,
        "Club.members",
      ],
    ])("%s is locked", async (mutation, viewer, field) => {
      expect(await refused(mutation, viewer)).toBe(`FORBIDDEN: You may not set ${field}.`);
    });

    test("whoever the rule allows can do the same", async () => {
      const moved = await gateway.data(
        "mutation { updatePost(id: 101, data: { owner: { connect: { id: 2 } } }) { ownerId } }",
        {},
        root,
      );
      expect(moved).toEqual({ updatePost: { ownerId: 2 } });
      const joined = await gateway.data(
        "mutation { updateUser(id: 2, data: { clubs: { connect: { id: 1 } } }) { clubs { totalCount } } }",
        {},
        bob,
      );
      expect(joined).toEqual({ updateUser: { clubs: { totalCount: 1 } } });
    });

    test("a nested write meets the rules of its own model", async () => {
      expect(
        await refused(
          `createNote(data: { text: "x", post: { create: { title: "x", ownerId: 1 } } }) { id }`,
          bob,
        ),
      ).toBe("FORBIDDEN: You may not create this Post.");
      expect(
        await refused(
          "updatePost(id: 101, data: { score: 5, notes: { disconnect: { id: 101 } } }) { id }",
          ann,
        ),
      ).toBe("FORBIDDEN: You may not update this Note.");
    });

    test("a bulk write reaches only what the viewer may write", async () => {
      expect(
        await gateway.data(
          "mutation { updatePosts(where: { id: { gt: 0 } }, data: { score: 7 }) { count } }",
          {},
          ann,
        ),
      ).toEqual({ updatePosts: { count: 3 } });
      expect(
        await gateway.data("mutation { deletePosts(where: { id: { gt: 0 } }) { count } }", {}, bob),
      ).toEqual({ deletePosts: { count: 0 } });
      expect((await db().post.findMany()).map(({ score }) => score)).toEqual([7, 7, 7, 1000]);
    });

    test("a row that a write makes unreadable comes back as null", async () => {
      expect(
        await gateway.data(
          `mutation { updatePost(id: 104, data: { status: "draft" }) { title } }`,
          {},
          root,
        ),
      ).toEqual({ updatePost: null });
      expect(await db().post.findUnique({ where: { id: 104 } })).toMatchObject({ status: "draft" });
    });

    test("a filled column comes from the viewer", async () => {
      const data = await gateway.data(
        `mutation { createPost(data: { title: "x", ownerId: 2, notes: { create: { text: "y" } } }) { notes { nodes { authorId } } } }`,
        {},
        bob,
      );
      expect(data.createPost.notes.nodes).toEqual([{ authorId: 2 }]);
    });

    test("a model that no one reads can still take rows", async () => {
      expect(
        await gateway.data(`mutation { createFeedback(data: { text: "hi" }) { count } }`),
      ).toEqual({ createFeedback: { count: 1 } });
    });
  });

  test("what is never allowed is absent from the schema, and what a rule can hide is nullable", () => {
    const { schema } = gateway.blueprint;
    const fields = (type: string) =>
      Object.fromEntries(
        Object.values(schema.getType(type).getFields()).map((field) => [
          field.name,
          String(field.type),
        ]),
      );
    expect(fields("User")).toEqual({
      id: "Int!",
      name: "String!",
      email: "String",
      isListed: "Boolean!",
      isAdmin: "Boolean!",
      posts: "PostConnection!",
      notes: "NoteConnection!",
      clubs: "ClubConnection",
    });
    expect(fields("Post").owner).toBe("User");
    expect(Object.keys(fields("NoteCreateInput"))).toEqual(["id", "text", "postId", "post"]);
    expect(Object.keys(fields("NoteUpdateInput"))).toEqual(["id", "text", "postId", "post"]);
    expect(Object.keys(fields("Mutation")).filter((name) => !/Post|Note/.test(name))).toEqual([
      "updateUser",
      "updateUsers",
      "createFeedback",
      "createFeedbacks",
    ]);
    const sdl = JSON.stringify(
      Object.keys(schema.getTypeMap()).flatMap((name) => [
        name,
        Object.keys(schema.getType(name).getFields?.() ?? {}),
      ]),
    );
    expect(sdl).not.toMatch(/passwordHash|audit/i);
  });
});
