import { generateKeyBetween } from "fractional-indexing";
import { toInternalUuid } from "trellis-gateway/wire";
import { beforeEach, expect, test } from "vitest";
import { describePlatformOnBoth } from "../testing/describePlatform.ts";

describePlatformOnBoth("moving", (platform) => {
  let owner;
  beforeEach(async () => void (owner = await platform.newUser()));

  const move = (contentId, parentId, beforeId) =>
    owner.does("moveContent", { contentId, parentId, beforeId });
  const topLevel = async () =>
    (
      await owner.data(`{ myContents(where: { parent: { is: null } }, orderBy: [{ position: asc }]) {
        nodes { name position updatedAt }
      } }`)
    ).myContents.nodes;
  const order = async () => (await topLevel()).map(({ name }) => name).join("");

  async function createAll(names) {
    const ids = [];
    for (const name of names) ids.push(await owner.creates({ name }));
    return ids;
  }

  test("a reorder writes one row", async () => {
    const [a, b, c] = await createAll("abc");
    const before = await topLevel();
    await move(c, null, b);
    const after = await topLevel();
    expect([after[0], after[1].name, after[2]]).toEqual([before[0], "c", before[1]]);

    // This position starts with a capital, which most collations would sort last.
    await move(b, null, a);
    expect(await order()).toBe("bac");
    await move(b, null, null);
    expect(await order()).toBe("acb");
  });

  test("siblings are spread out once a gap has been split too often", async () => {
    const [, b, c] = await createAll("abc");
    let position = "a1";
    while (position.length <= 40) position = generateKeyBetween("a0", position);
    await platform.db.content.update({
      where: { contentId: toInternalUuid(b) },
      data: { position },
    });
    await move(c, null, b);
    expect(await order()).toBe("acb");
    for (const { position } of await topLevel()) expect(position.length).toBeLessThan(4);
  });

  test("items that are created at once get positions of their own", async () => {
    await Promise.all(Array.from({ length: 6 }, () => owner.creates()));
    expect(new Set((await topLevel()).map(({ position }) => position)).size).toBe(6);
  });

  test("a move that does not fit is refused, and changes nothing", async () => {
    const top = await owner.creates({ name: "t" });
    const inner = await owner.creates({ parentId: top });
    const sequence = await owner.creates({ name: "s", type: "sequence", visibility: "public" });
    const cycle = "parentId: An item cannot go into itself, or into anything that it holds.";
    for (const [args, message] of [
      [{ parentId: top }, cycle],
      [{ parentId: inner }, cycle],
      [{ parentId: sequence }, "parentId: A sequence cannot hold a folder."],
      [{ beforeId: inner }, "beforeId: It must be another item of that parent."],
      [{ beforeId: top }, "beforeId: It must be another item of that parent."],
    ]) {
      expect((await owner.fails("moveContent", { contentId: top, ...args })).message).toBe(message);
    }
    expect(await order()).toBe("ts");
  });

  test("nothing moves into or out of another's tree", async () => {
    const theirs = await (await platform.newUser()).creates({ visibility: "public" });
    const mine = await owner.creates();
    expect(await owner.tries("moveContent", { contentId: mine, parentId: theirs })).toBe(
      "FORBIDDEN",
    );
    expect(await owner.tries("moveContent", { contentId: theirs, parentId: mine })).toBe(
      "FORBIDDEN",
    );
  });

  test("a tree has at most 20 levels", async () => {
    const [top, pair] = await createAll("tp");
    await owner.creates({ parentId: pair });
    let parentId = top;
    for (let level = 2; level <= 19; level++) parentId = await owner.creates({ parentId });
    expect((await owner.fails("moveContent", { contentId: pair, parentId })).message).toBe(
      "parentId: A tree can have at most 20 levels.",
    );
    const deepest = await owner.creates({ parentId });
    expect((await owner.reads(deepest, "ancestors { name }")).ancestors).toHaveLength(19);
  });

  test("of moves that race to close a ring, the last is refused", async () => {
    for (const size of [2, 2, 3, 4]) {
      const ids = await createAll("x".repeat(size));
      const outcomes = await Promise.all(
        ids.map((contentId, index) =>
          owner.tries("moveContent", { contentId, parentId: ids.at(index - 1) }),
        ),
      );
      expect(outcomes.sort()).toEqual([...Array(size - 1).fill("OK"), "VALIDATION_ERROR"]);
    }
    expect(await order()).toBe("xxxx");
  });
});
