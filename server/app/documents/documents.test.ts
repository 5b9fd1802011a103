import { beforeAll, expect, test } from "vitest";
import { CHOICE, NUMBER } from "../testing/actionsOf.ts";
import { describePlatform } from "../testing/describePlatform.ts";

const QUESTION = "kind prompt choices correctChoice correctNumber tolerance";
const TEXT = `body revision questions(orderBy: [{ position: asc }]) { nodes { ${QUESTION} } }`;
const HISTORY = "revisions(orderBy: [{ number: asc }]) { nodes { body isConflict } }";

describePlatform("documents", (platform) => {
  let owner;
  beforeAll(async () => void (owner = await platform.newUser()));

  const draft = (contentId, baseRevision, body, questions = []) => ({
    contentId,
    baseRevision,
    body,
    questions,
  });

  test("a save keeps text as it was typed, and drops the other kind's fields", async () => {
    const body = "  $\\frac{1}{2}$ <script>'; --\r\n数学\n";
    const questions = [
      { ...NUMBER, ...CHOICE },
      { ...CHOICE, ...NUMBER, tolerance: null },
    ];
    expect(await owner.reads(await owner.creates({ body, questions }), TEXT)).toEqual({
      body,
      revision: 1,
      questions: {
        nodes: [
          { ...CHOICE, correctNumber: null, tolerance: null },
          { ...NUMBER, tolerance: 0, choices: [], correctChoice: null },
        ],
      },
    });
  });

  test.each([
    ["prompt", { ...CHOICE, prompt: " " }],
    ["choices", { ...CHOICE, choices: ["a"], correctChoice: 0 }],
    ["choices", { ...CHOICE, choices: null }],
    ["correctChoice", { ...CHOICE, correctChoice: 3 }],
    ["correctChoice", { ...CHOICE, correctChoice: -1 }],
    ["correctNumber", { ...NUMBER, correctNumber: null }],
    ["tolerance", { ...NUMBER, tolerance: -1 }],
  ])("a bad %s is named, and nothing is saved (%#)", async (field, question) => {
    const contentId = await owner.creates({ type: "singleDoc" });
    const { issues } = await owner.fails(
      "saveDocument",
      draft(contentId, 0, "Text", [NUMBER, question]),
    );
    expect(issues.map(({ path }) => path)).toEqual([["questions", 1, field]]);
    expect(await owner.reads(contentId, "revision")).toEqual({ revision: 0 });
  });

  test("text that no database can hold is refused", async () => {
    const contentId = await owner.creates({ type: "singleDoc" });
    for (const bad of ["a\0b", "\ud800"]) {
      expect(await owner.tries("saveDocument", draft(contentId, 0, bad))).toBe("VALIDATION_ERROR");
      const questions = [{ ...NUMBER, prompt: bad }];
      expect(await owner.tries("saveDocument", draft(contentId, 0, "", questions))).toBe(
        "VALIDATION_ERROR",
      );
    }
  });

  test("only a document has text, and only its owner saves it", async () => {
    expect(
      (await owner.fails("saveDocument", draft(await owner.creates(), 0, "Text"))).message,
    ).toBe("contentId: It is a folder, and not a document.");
    const contentId = await owner.creates({ body: "Text", visibility: "public" });
    const other = await platform.newUser();
    expect(await other.tries("saveDocument", draft(contentId, 1, "Mine"))).toBe("FORBIDDEN");
    expect(await other.tries("restoreRevision", { contentId, number: 1 })).toBe("FORBIDDEN");
  });

  test("an earlier revision can be read, and restored as a new one", async () => {
    const contentId = await owner.creates({ body: "First", questions: [CHOICE, NUMBER] });
    const first = await owner.reads(contentId, TEXT);
    await owner.does("saveDocument", draft(contentId, 1, "Second"));
    expect(
      await owner.data(
        `{ revision(contentId: "${contentId}", number: 1) { questions { ${QUESTION} } } }`,
      ),
    ).toEqual({
      revision: { questions: first.questions.nodes },
    });
    expect(await owner.does("restoreRevision", { contentId, number: 1 }, TEXT)).toEqual({
      ...first,
      revision: 3,
    });
    expect(await owner.tries("restoreRevision", { contentId, number: 4 })).toBe("NOT_FOUND");
  });

  test("a stale save is a conflict, and its text is kept", async () => {
    const contentId = await owner.creates({ body: "First" });
    expect(await owner.fails("saveDocument", draft(contentId, 0, "Stale"))).toEqual({
      code: "CONFLICT",
      message: "The document has changed since revision 0. Your text is kept as revision 2.",
      currentRevision: 1,
      keptRevision: 2,
    });
    expect(await owner.reads(contentId, `body ${HISTORY}`)).toEqual({
      body: "First",
      revisions: {
        nodes: [
          { body: "First", isConflict: false },
          { body: "Stale", isConflict: true },
        ],
      },
    });
    expect(await owner.does("saveDocument", draft(contentId, 1, "Merged"), "revision")).toEqual({
      revision: 3,
    });
  });

  test("of saves that race, one wins and no text is lost", async () => {
    const contentId = await owner.creates({ type: "singleDoc" });
    const bodies = ["a", "b", "c", "d"];
    const outcomes = await Promise.all(
      bodies.map((body) => owner.tries("saveDocument", draft(contentId, 0, body))),
    );
    expect(outcomes.toSorted()).toEqual(["CONFLICT", "CONFLICT", "CONFLICT", "OK"]);
    const { body, revisions } = await owner.reads(contentId, `body ${HISTORY}`);
    expect(body).toBe(bodies[outcomes.indexOf("OK")]);
    expect(revisions.nodes.map(({ body }) => body).sort()).toEqual(bodies);
  });
});
