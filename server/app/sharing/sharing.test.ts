import { beforeEach, expect, test } from "vitest";
import { describePlatform } from "../testing/describePlatform.ts";

describePlatform("sharing", (platform) => {
  let owner, friend;
  beforeEach(async () => {
    [owner, friend] = [await platform.newUser(), await platform.newUser()];
  });

  const visibilities = (...ids) =>
    Promise.all(ids.map(async (id) => (await owner.reads(id, "visibility")).visibility));
  const friendReads = (...ids) =>
    Promise.all(ids.map(async (id) => (await friend.reads(id)) !== null));
  const set = (contentId, visibility) => owner.does("setVisibility", { contentId, visibility });
  const share = (contentId) => owner.does("shareContent", { contentId, email: friend.email });

  /** Three folders, each in the one before. */
  async function createChain() {
    const top = await owner.creates({ name: "top" });
    const middle = await owner.creates({ parentId: top });
    return [top, middle, await owner.creates({ parentId: middle })];
  }

  test("what an item holds follows its visibility, unless it was given more", async () => {
    const chain = await createChain();
    await set(chain[2], "public");
    await set(chain[0], "unlisted");
    expect(await visibilities(...chain)).toEqual(["unlisted", "unlisted", "public"]);
    await set(chain[0], "private");
    expect(await visibilities(...chain)).toEqual(["private", "private", "public"]);
    await set(chain[0], "public");
    await set(chain[0], "private");
    expect(await visibilities(...chain)).toEqual(["private", "private", "private"]);
  });

  test("a child cannot be made less visible than its parent", async () => {
    const [top, contentId] = await createChain();
    await set(top, "public");
    await share(top);
    expect(
      (await owner.fails("setVisibility", { contentId, visibility: "unlisted" })).message,
    ).toBe("visibility: An item cannot be less visible than its parent, which is public.");
    expect(
      (await owner.fails("unshareContent", { contentId, userId: friend.userId })).message,
    ).toBe("userId: The item's parent is shared with this user.");
  });

  test("a share reaches all that an item holds, and ends likewise", async () => {
    const chain = await createChain();
    await share(chain[1]);
    expect(await friendReads(...chain)).toEqual([false, true, true]);
    await share(chain[0]);
    expect(await friend.data("{ sharedWithMe { nodes { name } } }")).toEqual({
      sharedWithMe: { nodes: [{ name: "top" }] },
    });
    expect(await friend.tries("updateContent", { contentId: chain[0], data: { name: "x" } })).toBe(
      "FORBIDDEN",
    );
    expect(await friend.tries("shareContent", { contentId: chain[0], email: owner.email })).toBe(
      "FORBIDDEN",
    );

    await owner.does("unshareContent", { contentId: chain[0], userId: friend.userId });
    expect(await friendReads(...chain)).toEqual([false, false, false]);
  });

  test("an address that has no account, or is the owner's, is refused", async () => {
    const contentId = await owner.creates();
    expect(await owner.tries("shareContent", { contentId, email: "nobody@example.com" })).toBe(
      "NOT_FOUND",
    );
    expect(await owner.tries("shareContent", { contentId, email: owner.email })).toBe(
      "VALIDATION_ERROR",
    );
  });

  // Each puts a private folder and its child into `parentId`, which `open` then or before opens up.
  const WAYS_IN = {
    async create(parentId, open) {
      await open();
      await owner.creates({ parentId: await owner.creates({ parentId }) });
    },
    async move(parentId, open) {
      await open();
      await owner.does("moveContent", { contentId: (await createChain())[1], parentId });
    },
    async copy(parentId, open) {
      await open();
      await owner.does("remixContent", { contentId: (await createChain())[1], parentId });
    },
    async restore(parentId, open) {
      const contentId = await owner.creates({ parentId });
      await owner.creates({ parentId: contentId });
      await owner.does("deleteContent", { contentId });
      await open();
      await owner.does("restoreContent", { contentId });
    },
    async race(parentId, open) {
      const [, contentId] = await createChain();
      await Promise.all([owner.does("moveContent", { contentId, parentId }), open()]);
    },
  };

  test.each(Object.keys(WAYS_IN))(
    "after a %s, a child is as visible as its parent",
    async (way) => {
      const parentId = await owner.creates();
      await WAYS_IN[way](parentId, () => Promise.all([set(parentId, "unlisted"), share(parentId)]));
      const access = "visibility shares { nodes { userId } }";
      const opened = { visibility: "unlisted", shares: { nodes: [{ userId: friend.userId }] } };
      expect(
        await owner.reads(
          parentId,
          `children { nodes { ${access} children { nodes { ${access} } } } }`,
        ),
      ).toEqual({
        children: { nodes: [{ ...opened, children: { nodes: [opened] } }] },
      });
    },
  );

  test("two users can share with each other at once", async () => {
    const users = [await platform.newUser(), await platform.newUser()];
    const shares = [];
    for (let index = 0; index < 12; index++) {
      const [from, to] = [users[index % 2], users[(index + 1) % 2]];
      const args = { contentId: await from.creates(), email: to.email };
      shares.push(() => from.tries("shareContent", args));
    }
    expect(await Promise.all(shares.map((share) => share()))).toEqual(Array(12).fill("OK"));
  });
});
