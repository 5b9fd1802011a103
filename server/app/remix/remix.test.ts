import { beforeAll, expect, test } from "vitest";
import { MAX_LEVELS } from "../content/findMisfit.ts";
import { CHOICE } from "../testing/actionsOf.ts";
import { describePlatformOnBoth } from "../testing/describePlatform.ts";
import { newCourse } from "../testing/newCourse.ts";

const ORIGIN = "remixSource { name } remixRevision remixAncestry { name }";

describePlatformOnBoth("remixes", (platform) => {
  let author, remixer;
  beforeAll(async () => {
    [author, remixer] = [await platform.newUser(), await platform.newUser()];
  });

  const remix = async (contentId, user = remixer) =>
    (await user.does("remixContent", { contentId }, "contentId")).contentId;
  const count = async (user) =>
    (await user.data("{ myContents { totalCount } }")).myContents.totalCount;

  test("a remix is a deep, private copy that records its source and revision", async () => {
    const source = await author.creates({ name: "set", type: "sequence", visibility: "public" });
    const bank = await author.creates({ name: "bank", type: "select", parentId: source });
    await author.does("updateContent", { contentId: bank, data: { numToSelect: 2 } });
    const doc = await author.creates({ name: "doc", parentId: bank, body: "First" });
    const save = (baseRevision, body) =>
      author.does("saveDocument", { contentId: doc, baseRevision, body, questions: [CHOICE] });
    await save(1, "Second");
    const intro = await author.creates({ name: "intro", parentId: source, body: "" });
    await author.does("moveContent", { contentId: intro, parentId: source, beforeId: bank });
    await author.does("deleteContent", {
      contentId: await author.creates({ parentId: bank, body: "" }),
    });

    const copy = await remix(source);
    await save(2, "Third");
    const selection = `ownerId visibility children(orderBy: [{ position: asc }]) { nodes {
      name numToSelect children { nodes { ownerId body ${ORIGIN} questions { nodes { correctChoice } } } }
    } }`;
    const ownerId = remixer.userId;
    const copied = {
      ownerId,
      body: "Second",
      remixSource: { name: "doc" },
      remixRevision: 2,
      remixAncestry: [{ name: "doc" }],
      questions: { nodes: [{ correctChoice: 1 }] },
    };
    expect(await remixer.reads(copy, selection)).toEqual({
      ownerId,
      visibility: "private",
      children: {
        nodes: [
          { name: "intro", numToSelect: 1, children: { nodes: [] } },
          { name: "bank", numToSelect: 2, children: { nodes: [copied] } },
        ],
      },
    });
    expect(await author.reads(source, "remixes { totalCount }")).toEqual({
      remixes: { totalCount: 0 },
    });
  });

  test("in the deepest tree, each copy hangs under the copy of its parent", async () => {
    const [owner, copier] = [await platform.newUser(), await platform.newUser()];
    const top = await owner.creates({ name: "0", visibility: "public" });
    for (let level = 1, parentId = top; level < MAX_LEVELS; level++) {
      const folder = await owner.creates({ name: `${level}`, parentId });
      await owner.creates({ name: `after ${level}`, parentId });
      parentId = folder;
    }
    await remix(top, copier);

    const edges = async (user) => {
      const { myContents } = await user.data(
        "{ myContents(first: 100, orderBy: [{ name: asc }]) { nodes { name parent { name } } } }",
      );
      return myContents.nodes;
    };
    expect(await edges(owner)).toHaveLength(2 * MAX_LEVELS - 1);
    expect(await edges(copier)).toEqual(await edges(owner));
  });

  test("a source that has gone private shows nothing of itself", async () => {
    const first = await author.creates({ name: "first", body: "", visibility: "public" });
    const second = await remix(first, author);
    await author.does("updateContent", { contentId: second, data: { name: "second" } });
    await author.does("setVisibility", { contentId: second, visibility: "public" });
    const third = await remix(second);
    expect((await remixer.reads(third, ORIGIN)).remixAncestry).toEqual([
      { name: "second" },
      { name: "first" },
    ]);

    await author.does("setVisibility", { contentId: second, visibility: "private" });
    expect(await remixer.reads(third, ORIGIN)).toEqual({
      remixSource: null,
      remixRevision: null,
      remixAncestry: [],
    });
    expect(await remixer.tries("remixContent", { contentId: second })).toBe("NOT_FOUND");
  });

  test("a public remix does not give its unlisted source away", async () => {
    const contentId = await remix(await author.creates({ visibility: "unlisted" }));
    await remixer.does("setVisibility", { contentId, visibility: "public" });
    expect((await platform.visitor.reads(contentId, ORIGIN)).remixSource).toBeNull();
  });

  test("a copy that does not fit its parent leaves nothing behind", async () => {
    const contentId = await author.creates({ visibility: "public" });
    await author.creates({ parentId: contentId });
    const parentId = await remixer.creates({ type: "select" });
    const before = await count(remixer);
    expect(await remixer.tries("remixContent", { contentId, parentId })).toBe("VALIDATION_ERROR");
    expect(await count(remixer)).toBe(before);
  });

  test("a folder can be copied into itself, once over", async () => {
    const user = await platform.newUser();
    const contentId = await user.creates();
    await user.creates({ parentId: contentId });
    await user.does("remixContent", { contentId, parentId: contentId });
    expect(await count(user)).toBe(4);
  });

  test.each([
    ["500 items", 500, 0, 0],
    ["2000 questions", 1, 0, 2001],
    ["5000000 characters", 26, 200_000, 0],
    // The bodies alone are at the limit, and the prompts pass it.
    ["5000000 characters", 25, 200_000, 1],
  ])("more than %s are not copied", async (limit, documents, characters, questions) => {
    const contentId = await author.creates();
    await platform.db.$executeRaw`
      WITH document AS (
        INSERT INTO "Content" ("contentId", "ownerId", "parentId", name, type, body, "updatedAt")
        SELECT uuid_send(gen_random_uuid()), "ownerId", "contentId", 'x', 'singleDoc', repeat('x', ${characters}::int), now()
        FROM "Content", generate_series(1, ${documents}::int) WHERE "contentId" = uuid_send(${contentId}::uuid)
        RETURNING "contentId"
      )
      INSERT INTO "Question" ("questionId", "contentId", position, kind, prompt)
      SELECT uuid_send(gen_random_uuid()), "contentId", n, 'number', 'x'
      FROM document, generate_series(1, ${questions}::int) n`;
    expect((await author.fails("remixContent", { contentId })).message).toBe(
      `contentId: It has more than ${limit}, which is too much to copy.`,
    );
  });

  test("two who remix each other at once do not deadlock", async () => {
    const [a, b] = [
      await author.creates({ visibility: "public" }),
      await remixer.creates({ visibility: "public" }),
    ];
    const both = () => [
      remixer.tries("remixContent", { contentId: a }),
      author.tries("remixContent", { contentId: b }),
    ];
    expect(await Promise.all([...both(), ...both()])).toEqual(["OK", "OK", "OK", "OK"]);
  });

  test("a student cannot remix their assignment for its answers, and the teacher is warned", async () => {
    const { teacher, newStudent, assign } = await newCourse(platform);
    const folder = await teacher.creates();
    const contentId = await teacher.creates({ parentId: folder, questions: [CHOICE] });
    expect(await teacher.reads(folder, "hasExposedAnswers")).toEqual({ hasExposedAnswers: false });
    await teacher.does("setVisibility", { contentId, visibility: "public" });
    expect(await teacher.reads(folder, "hasExposedAnswers")).toEqual({ hasExposedAnswers: true });

    await assign({ contentId: folder });
    expect(await (await newStudent()).tries("remixContent", { contentId })).toBe("FORBIDDEN");
    expect(await remixer.tries("remixContent", { contentId })).toBe("OK");
  });

  test("nor can they remix its source, or another copy of that, unless they own it", async () => {
    const { teacher, newStudent, assign } = await newCourse(platform);
    const student = await newStudent();
    const publish = async (user, contentId) => {
      await user.does("setVisibility", { contentId, visibility: "public" });
      return contentId;
    };
    const root = await author.creates({ questions: [CHOICE], visibility: "public" });
    const source = await publish(author, await remix(root, author));
    const [cousin, own] = [await publish(remixer, await remix(root)), await remix(root, student)];
    const unrelated = await author.creates({ questions: [CHOICE], visibility: "public" });
    await assign({ contentId: await remix(source, teacher) });

    const outcomes = {};
    for (const [name, contentId] of Object.entries({ root, source, cousin, own, unrelated }))
      outcomes[name] = await student.tries("remixContent", { contentId });
    expect(outcomes).toEqual({
      root: "FORBIDDEN",
      source: "FORBIDDEN",
      cousin: "FORBIDDEN",
      own: "OK",
      unrelated: "OK",
    });
  });

  test("a private document's answers are exposed by a public copy, or by a source that another shares", async () => {
    const isExposed = async (user, contentId) =>
      (await user.reads(contentId, "hasExposedAnswers")).hasExposedAnswers;
    const contentId = await author.creates({ questions: [CHOICE] });
    await author.does("shareContent", { contentId, email: remixer.email });
    const copy = await remix(contentId);
    expect(await isExposed(remixer, copy)).toBe(true);

    await author.does("unshareContent", { contentId, userId: remixer.userId });
    expect(await isExposed(author, contentId)).toBe(false);
    await remixer.does("setVisibility", { contentId: copy, visibility: "public" });
    expect(await isExposed(author, contentId)).toBe(true);
  });

  test("`hasExposedAnswers` counts only what the viewer may list", async () => {
    const folder = await author.creates({ visibility: "unlisted" });
    await author.creates({ parentId: folder, questions: [CHOICE] });
    expect(await author.reads(folder, "hasExposedAnswers")).toEqual({ hasExposedAnswers: true });
    expect(await remixer.reads(folder, "hasExposedAnswers")).toEqual({ hasExposedAnswers: false });
  });

  test("a copy's history starts with the text that was shown, and its questions keep their order", async () => {
    const questions = [..."abcde"].map((prompt) => ({ ...CHOICE, prompt }));
    const contentId = await author.creates({ body: "Shown", questions, visibility: "public" });
    await author.fails("saveDocument", { contentId, baseRevision: 0, body: "Kept", questions: [] });
    const prompts = questions.map(({ prompt }) => ({ prompt }));
    const selection = `revision questions { nodes { prompt } }
      revisions { nodes { number body questions { prompt } } }`;
    expect(await remixer.reads(await remix(contentId), selection)).toEqual({
      revision: 1,
      questions: { nodes: prompts },
      revisions: { nodes: [{ number: 1, body: "Shown", questions: prompts }] },
    });
  });
});
