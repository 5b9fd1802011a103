import { toInternalUuid } from "trellis-gateway/wire";
import { beforeEach, expect, test } from "vitest";
import { describePlatform } from "../testing/describePlatform.ts";
import { keepPurging } from "./keepPurging.ts";

describePlatform("the trash", (platform) => {
  let owner, top, folder, doc;
  beforeEach(async () => {
    owner = await platform.newUser();
    top = await owner.creates({ name: "top", visibility: "public" });
    folder = await owner.creates({ name: "folder", parentId: top });
    doc = await owner.creates({ name: "doc", parentId: folder, body: "Text" });
  });

  const remove = (contentId, selection) => owner.does("deleteContent", { contentId }, selection);
  const restore = (contentId) => owner.does("restoreContent", { contentId }, "parent { name }");
  const names = async (list) =>
    (await owner.data(`{ list: ${list} { nodes { name } } }`)).list.nodes.map(({ name }) => name);
  const isStored = async (id) =>
    (await platform.db.content.count({ where: { contentId: toInternalUuid(id) } })) > 0;

  test("takes a subtree from everyone for 30 days, and gives it back", async () => {
    const { deletedAt, expiresAt } = await remove(folder, "deletedAt expiresAt");
    expect((Date.parse(expiresAt) - Date.parse(deletedAt)) / 86_400_000).toBe(30);
    expect([await owner.reads(doc), await platform.visitor.reads(doc)]).toEqual([null, null]);
    expect([await names("myContents"), await names("trashItems")]).toEqual([["top"], ["folder"]]);
    expect(await owner.data("{ me { numCommunity } }")).toEqual({ me: { numCommunity: 1 } });
    expect(
      await owner.tries("createContent", { type: "folder", name: "x", parentId: folder }),
    ).toBe("NOT_FOUND");

    expect(await restore(folder)).toEqual({ parent: { name: "top" } });
    expect(await platform.visitor.reads(doc, "body")).toEqual({ body: "Text" });
    expect(await names("trashItems")).toEqual([]);
  });

  test("what was deleted on its own stays when its parent comes back", async () => {
    await remove(doc);
    await remove(folder);
    await restore(folder);
    expect([await names("myContents"), await names("trashItems")]).toEqual([
      ["top", "folder"],
      ["doc"],
    ]);
  });

  test("an item whose parent is gone comes back at the top level", async () => {
    await remove(doc);
    await remove(folder);
    await remove(top);
    expect(await restore(doc)).toEqual({ parent: null });
    await owner.does("purgeContent", { contentId: top });
    expect(await restore(folder)).toEqual({ parent: null });
  });

  test("an item does not bring back access that its folder has since lost", async () => {
    const { email, userId, reads } = await platform.newUser();
    await owner.does("shareContent", { contentId: top, email });
    await remove(folder);
    await owner.does("unshareContent", { contentId: top, userId });
    await owner.does("setVisibility", { contentId: top, visibility: "private" });
    await restore(folder);
    expect(await reads(doc)).toBeNull();
  });

  test("only the owner deletes, restores and purges, and only the trash is purged", async () => {
    const other = await platform.newUser();
    expect(await other.tries("deleteContent", { contentId: folder })).toBe("FORBIDDEN");
    expect(await owner.tries("purgeContent", { contentId: folder })).toBe("NOT_FOUND");
    await remove(folder);
    expect(await other.tries("restoreContent", { contentId: folder })).toBe("NOT_FOUND");
    expect(await other.tries("purgeContent", { contentId: folder })).toBe("NOT_FOUND");
    await owner.does("purgeContent", { contentId: folder });
    expect([await isStored(folder), await isStored(doc)]).toEqual([false, false]);
  });

  test("what has expired cannot be restored, and is purged with its images", async () => {
    const [lost, kept] = [
      await owner.uploads(doc),
      await owner.uploads(await owner.creates({ body: "", parentId: top })),
    ];
    await remove(folder);
    await remove(top);
    const where = { contentId: toInternalUuid(folder) };
    await platform.db.trashItem.update({ where, data: { expiresAt: new Date() } });
    expect(await names("trashItems")).toEqual(["top"]);
    expect(await owner.tries("restoreContent", { contentId: folder })).toBe("NOT_FOUND");

    await keepPurging(platform.gateway.db, expect.unreachable)();
    expect([await isStored(doc), await isStored(top)]).toEqual([false, true]);
    const status = async ({ imageId }) => (await owner.fetch(`/images/${imageId}`)).status;
    expect([await status(lost), await status(kept)]).toEqual([404, 200]);
  });
});
