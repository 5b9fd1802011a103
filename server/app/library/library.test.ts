import { beforeEach, expect, test } from "vitest";
import { describePlatform } from "../testing/describePlatform.ts";

describePlatform("the library", (platform) => {
  let author, editor, contentId;
  beforeEach(async () => {
    [author, editor] = [await platform.newUser(), await platform.newUser({ isEditor: true })];
    contentId = await author.creates({ name: "Offered", visibility: "public" });
    await author.creates({ parentId: contentId, body: "Text" });
    await author.does("suggestForLibrary", { contentId });
  });

  const isQueued = async () =>
    (
      await editor.data(
        `{ libraryQueue(where: { contentId: { equals: "${contentId}" } }) { totalCount } }`,
      )
    ).libraryQueue.totalCount === 1;
  const counts = async () =>
    (
      await platform.visitor.data(
        `{ user(userId: "${author.userId}") { numCommunity numLibrary isMaskForLibrary } }`,
      )
    ).user;

  test("an editor's key reads no one else's suggestion", async () => {
    const key = { name: "Key", scopes: ["content:read"] };
    const program = platform.bearing((await editor.does("createApiKey", key, "secret")).secret);
    const query = `{ librarySuggestion(contentId: "${contentId}") { status } }`;
    expect(await editor.data(query)).toEqual({ librarySuggestion: { status: "pending" } });
    expect(await program.data(query)).toEqual({ librarySuggestion: null });
  });

  test("an accepted item is copied to the stand-in, credits its author, and outlives its source", async () => {
    expect(await isQueued()).toBe(true);
    await editor.does("reviewSuggestion", { contentId, accept: true });
    expect(await isQueued()).toBe(false);
    expect(await counts()).toEqual({ numCommunity: 2, numLibrary: 1, isMaskForLibrary: false });
    expect(await author.tries("suggestForLibrary", { contentId })).toBe("CONFLICT");

    await author.does("deleteContent", { contentId });
    await author.does("purgeContent", { contentId });
    const { library } = await platform.visitor.data(`{
      library(where: { libraryAuthor: { is: { userId: { equals: "${author.userId}" } } } }) {
        nodes { contentId name owner { isMaskForLibrary } children { nodes { body } } }
      }
    }`);
    expect(library.nodes).toMatchObject([
      {
        name: "Offered",
        owner: { isMaskForLibrary: true },
        children: { nodes: [{ body: "Text" }] },
      },
    ]);
    expect(await counts()).toMatchObject({ numCommunity: 0, numLibrary: 1 });
    expect(await author.tries("deleteContent", { contentId: library.nodes[0].contentId })).toBe(
      "FORBIDDEN",
    );
  });

  test("a declined item tells its author why, and can be offered again", async () => {
    await editor.does("reviewSuggestion", { contentId, accept: false, comment: "Add answers." });
    const suggestion = async () =>
      (await author.reads(contentId, "suggestion { status comment }")).suggestion;
    expect(await suggestion()).toEqual({ status: "declined", comment: "Add answers." });
    expect((await counts()).numLibrary).toBe(0);
    await author.does("suggestForLibrary", { contentId });
    expect(await suggestion()).toEqual({ status: "pending", comment: null });
  });

  test("only its owner suggests an item, and only an editor answers", async () => {
    expect(await editor.tries("suggestForLibrary", { contentId })).toBe("FORBIDDEN");
    expect(await author.tries("reviewSuggestion", { contentId, accept: true })).toBe("FORBIDDEN");
    expect(await editor.tries("deleteLibrarySuggestion", { contentId })).toBe("FORBIDDEN");
    await author.does("deleteLibrarySuggestion", { contentId });
    expect(await isQueued()).toBe(false);
  });

  test("an item that is no longer public leaves the queue", async () => {
    await author.does("setVisibility", { contentId, visibility: "unlisted" });
    expect(await isQueued()).toBe(false);
    expect(await editor.tries("reviewSuggestion", { contentId, accept: true })).toBe("NOT_FOUND");
    expect(await author.tries("suggestForLibrary", { contentId })).toBe("VALIDATION_ERROR");
  });

  test("editors who accept at once make one copy", async () => {
    const accept = () => editor.tries("reviewSuggestion", { contentId, accept: true });
    expect((await Promise.all([accept(), accept(), accept()])).sort()).toEqual([
      "CONFLICT",
      "CONFLICT",
      "OK",
    ]);
    expect((await counts()).numLibrary).toBe(1);
  });
});
