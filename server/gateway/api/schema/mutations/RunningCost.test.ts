import { expect, test } from "vitest";
import { RunningCost } from "./RunningCost.ts";

test("a write that is tried again counts once, as it last matched", () => {
  const cost = new RunningCost(10, 100);
  const onMatched = cost.perMatch(10);
  onMatched(9);
  onMatched(8);
  cost.perMatch(1)(10);
  expect(cost.added).toBe(90);
});
