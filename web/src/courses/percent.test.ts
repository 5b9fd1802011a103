import { expect, test } from "vitest";
import { percent } from "./percent.ts";

test.each([
  [0, 0],
  [0.001, 1],
  [2 / 3, 67],
  [0.999, 99],
  [1, 100],
])("a score of %d shows as %d per cent", (score, shown) => {
  expect(percent(score)).toBe((shown / 100).toLocaleString(undefined, { style: "percent" }));
});
