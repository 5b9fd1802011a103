import { beforeAll, expect, test } from "vitest";
import { describePlatform } from "../testing/describePlatform.ts";

describePlatform("a search", (platform) => {
  let author;
  beforeAll(async () => {
    author = await platform.newUser({ firstNames: "Mary-Ann", lastNames: "O'Neill" });
    const editor = await platform.newUser({ lastNames: "Diceman", isEditor: true });
    const publish = (user, name, body) => user.creates({ name, body, visibility: "public" });
    const contentId = await publish(author, "Two dice", "Roll them: $x + y$.");
    await publish(author, "线性代数", "Matrices");
    await publish(editor, "Coins", "Toss two.");
    await author.creates({ name: "Private dice" });
    await author.creates({ name: "Unlisted dice", visibility: "unlisted" });
    await author.does("suggestForLibrary", { contentId });
    await editor.does("reviewSuggestion", { contentId, accept: true });
  });

  async function find(field, text) {
    const { found } = await author.data(
      `query ($text: String) {
        found: ${field}(mentions: $text, orderBy: [{ createdAt: asc }]) { nodes { name } }
      }`,
      { text },
    );
    return found.nodes.map(({ name }) => name);
  }

  test.each([
    [" ", ["Two dice", "线性代数", "Coins"]],
    ["DIC", ["Two dice", "Coins"]],
    ["two toss", ["Coins"]],
    ["o'neill roll dice", ["Two dice"]],
    ["ann matri", ["线性代数"]],
    ["neill toss", []],
    ["x + y", ["Two dice"]],
    ["代数", ["线性代数"]],
    ["%", []],
  ])("of public items for %j looks in names, texts and authors", async (text, names) => {
    expect(await find("explore", text)).toEqual(names);
  });

  test("of the library goes by the author who is credited, and not by the stand-in", async () => {
    expect(await find("library", "neill dice")).toEqual(["Two dice"]);
    expect(await find("library", "library")).toEqual([]);
  });
});
