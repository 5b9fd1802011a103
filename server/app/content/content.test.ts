import { beforeAll, expect, test, vi } from "vitest";
import { Store } from "../../gateway/data/store/Store.ts";
import { CHOICE } from "../testing/actionsOf.ts";
import { describePlatform } from "../testing/describePlatform.ts";

const CREATE = `mutation ($type: ContentType = folder, $name: String = "Item", $parentId: UUID) {
  createContent(type: $type, name: $name, parentId: $parentId) {
    contentId name visibility ownerId parent { contentId }
  }
}`;
const TYPES = ["folder", "sequence", "select", "singleDoc"];

describePlatform("content", (platform) => {
  let owner, other;
  beforeAll(async () => {
    [owner, other] = [await platform.newUser(), await platform.newUser()];
  });

  const create = async (variables = {}, user = owner) =>
    (await user.data(CREATE, variables)).createContent;

  const createAs = (visibility, args = {}, user = owner) => user.creates({ visibility, ...args });

  test("a new item is private, its creator's, and named as typed", async () => {
    expect(await create({ name: "  <b>100%</b> 数学 " })).toMatchObject({
      name: "<b>100%</b> 数学",
      visibility: "private",
      ownerId: owner.userId,
      parent: null,
    });
  });

  test("creating, and listing one's own, need a viewer", async () => {
    for (const query of [CREATE, "{ myContents { totalCount } }"]) {
      expect(await platform.visitor.error(query)).toEqual({
        code: "UNAUTHORIZED",
        message: "Must be logged in",
      });
    }
  });

  test.each([" ", "x".repeat(201), "a\0b"])("bad name %# is refused", async (name) => {
    const { code, issues } = await owner.error(CREATE, { name });
    expect([code, issues[0].path]).toEqual(["VALIDATION_ERROR", ["name"]]);
  });

  test.each([
    ["folder", TYPES],
    ["sequence", ["select", "singleDoc"]],
    ["select", ["singleDoc"]],
    ["singleDoc", []],
  ])("a %s holds %j and nothing else", async (parentType, held) => {
    const parentId = (await create({ type: parentType })).contentId;
    for (const type of TYPES) {
      const { errors } = await owner.send(CREATE, { type, parentId });
      expect(errors?.[0].message).toBe(
        held.includes(type) ? undefined : `parentId: A ${parentType} cannot hold a ${type}.`,
      );
    }
    const { content } = await owner.data(
      `{ content(contentId: "${parentId}") { children { nodes { type } } } }`,
    );
    expect(content.children.nodes.map(({ type }) => type)).toEqual(held);
  });

  test.each(["private", "unlisted", "public"])(
    "the child of a %s item is so too",
    async (visibility) => {
      const parentId = await createAs(visibility);
      expect(await create({ parentId })).toMatchObject({
        visibility,
        parent: { contentId: parentId },
      });
    },
  );

  test("no one adds to another's item, and a private one seems absent", async () => {
    const refusal = (parentId) => other.error(CREATE, { parentId });
    const absent = await refusal("00000000-0000-4000-8000-000000000000");
    expect(absent.code).toBe("NOT_FOUND");
    expect(await refusal(await createAs("private"))).toEqual(absent);
    expect((await refusal(await createAs("unlisted"))).code).toBe("FORBIDDEN");
    expect((await refusal(await createAs("public"))).code).toBe("FORBIDDEN");
    expect(await other.data("{ myContents { totalCount } }")).toEqual({
      myContents: { totalCount: 0 },
    });
  });

  test("others find an unlisted item by its id alone, and a private one not at all", async () => {
    const author = await platform.newUser();
    const ids = {};
    for (const name of ["private", "unlisted", "public"]) {
      ids[name] = await createAs(name, { name }, author);
    }
    const query = `{
      private: content(contentId: "${ids.private}") { name }
      unlisted: content(contentId: "${ids.unlisted}") { name }
      contents(where: { ownerId: { equals: "${author.userId}" } }) { nodes { name } }
      user(userId: "${author.userId}") { numCommunity contents { totalCount } }
    }`;
    for (const stranger of [other, platform.visitor]) {
      expect(await stranger.data(query)).toEqual({
        private: null,
        unlisted: { name: "unlisted" },
        contents: { nodes: [{ name: "public" }] },
        user: { numCommunity: 1, contents: { totalCount: 1 } },
      });
    }
    expect(await author.data(query)).toEqual({
      private: { name: "private" },
      unlisted: { name: "unlisted" },
      contents: { nodes: [{ name: "private" }, { name: "unlisted" }, { name: "public" }] },
      user: { numCommunity: 1, contents: { totalCount: 3 } },
    });
  });

  test("whoever has an unlisted folder has what it holds, which no search finds", async () => {
    const name = crypto.randomUUID();
    const parentId = await createAs("unlisted");
    const childId = await owner.creates({
      parentId,
      name,
      questions: [{ ...CHOICE, prompt: name }],
    });
    const { visitor } = platform;
    expect(
      await visitor.reads(
        parentId,
        "children { totalCount nodes { questions { nodes { prompt } } } }",
      ),
    ).toEqual({
      children: { totalCount: 1, nodes: [{ questions: { nodes: [{ prompt: name }] } }] },
    });
    expect(await visitor.reads(childId, "parent { name } ancestors { name }")).toEqual({
      parent: null,
      ancestors: [],
    });

    const named = `{ name: { equals: "${name}" } }`;
    const found = await visitor.data(`{
      contents(where: ${named}) { totalCount }
      parents: contents(where: { children: { some: ${named} } }) { totalCount }
      questions(where: { prompt: { equals: "${name}" } }) { totalCount }
      users(where: { contents: { some: ${named} } }) { totalCount }
    }`);
    expect(Object.values(found).map(({ totalCount }) => totalCount)).toEqual([0, 0, 0, 0]);
  });

  test("ancestors run from the top down, as far as the viewer may list them", async () => {
    const top = await owner.creates({ name: "top" });
    const middle = await createAs("public", { name: "middle", parentId: top });
    const contentId = await owner.creates({ parentId: middle });
    const ancestors = async (user) => (await user.reads(contentId, "ancestors { name }")).ancestors;
    expect(await ancestors(owner)).toEqual([{ name: "top" }, { name: "middle" }]);
    expect(await ancestors(other)).toEqual([{ name: "middle" }]);
  });

  test("a page's ancestors take three statements, however many its items", async () => {
    const user = await platform.newUser();
    const names = ["a", "b", "c", "d", "e"];
    let parentId;
    for (const name of names) parentId = await user.creates({ name, parentId });
    const statementsOf = async (selection) => {
      const run = vi.spyOn(Store.prototype, "run");
      const query = `{ myContents(orderBy: { name: asc }) { nodes { ${selection} } } }`;
      const { myContents } = await user.data(query);
      const count = run.mock.calls.length;
      run.mockRestore();
      return { count, nodes: myContents.nodes };
    };
    const { count, nodes } = await statementsOf("ancestors { name }");
    expect(nodes.map(({ ancestors }) => ancestors.map(({ name }) => name))).toEqual(
      names.map((_, depth) => names.slice(0, depth)),
    );
    expect(count - (await statementsOf("name")).count).toBe(3);
  });

  test("an excerpt never cuts a character in two", async () => {
    const contentId = await owner.creates({ body: `a${"𝑥".repeat(500)}` });
    expect(await owner.reads(contentId, "excerpt")).toEqual({ excerpt: `a${"𝑥".repeat(399)}` });
  });

  test("a public child does not give its unlisted parent away", async () => {
    const parentId = await createAs("unlisted");
    const childId = await createAs("public", { parentId });
    expect(
      await other.data(`{
        content(contentId: "${childId}") { parent { contentId } }
        contents(where: { parent: { is: { contentId: { equals: "${parentId}" } } } }) { totalCount }
      }`),
    ).toEqual({ content: { parent: null }, contents: { totalCount: 0 } });

    const schema = await other.data(
      "{ __schema { types { fields { name } inputFields { name } enumValues { name } } } }",
    );
    expect(JSON.stringify(schema)).not.toContain("parentId");
  });
});
