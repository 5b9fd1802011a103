import { expect, test } from "vitest";
import { Outline } from "./Outline.ts";

const item = (contentId, position, parentId) => ({
  contentId,
  position,
  parent: parentId ? { contentId: parentId } : null,
});
const [a, b, c, inner] = [
  item("a", "Zz"),
  item("b", "a0"),
  item("c", "a0V"),
  item("in", "a0", "b"),
];
const outline = new Outline([c, inner, b, a, c]);

test("siblings come once each, in the order of their positions' character codes", () => {
  expect(outline.childrenOf(null)).toEqual([a, b, c]);
  expect(outline.childrenOf("b")).toEqual([inner]);
});

test.each([
  [a, "after", b, { parentId: null, beforeId: "c" }],
  [a, "after", c, { parentId: null, beforeId: null }],
  // Dropped where it is already, an item is not put before itself.
  [b, "after", a, { parentId: null, beforeId: "c" }],
  [c, "before", inner, { parentId: "b", beforeId: "in" }],
  [c, "inside", b, { parentId: "b", beforeId: null }],
])("a drop has its place (%#)", (dragged, side, target, place) => {
  expect(outline.placeAt(dragged, side, target)).toEqual(place);
});
