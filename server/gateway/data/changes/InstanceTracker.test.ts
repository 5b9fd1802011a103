import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { FORGET_MS, InstanceTracker, SILENCE_MS } from "./InstanceTracker.ts";

beforeEach(() => void vi.useFakeTimers({ toFake: ["performance"] }));
afterEach(() => void vi.useRealTimers());

const commit = {};

test("a jump in an instance's count is a loss, in a commit or in a heartbeat", () => {
  const instances = new InstanceTracker();
  const messages = [{ count: 1, commit }, { count: 1 }, { count: 3, commit }, { count: 4 }];
  const losses = messages.map((message) => instances.hear({ from: "a", ...message }, false));
  expect(losses).toEqual([false, false, true, true]);
});

test("a stranger's earlier commits are a loss, unless this instance is the newcomer", () => {
  expect(new InstanceTracker().hear({ from: "a", count: 5 }, false)).toBe(true);
  expect(new InstanceTracker().hear({ from: "a", count: 5 }, true)).toBe(false);
});

test("one that falls silent is missed until it is taken for dead, and one that left is not", () => {
  const [instances, others] = [new InstanceTracker(), new InstanceTracker()];
  for (const each of [instances, others]) each.hear({ from: "a", count: 0 }, false);
  others.hear({ from: "a", count: 0, isLeaving: true }, false);
  vi.advanceTimersByTime(SILENCE_MS);
  expect([instances.forgetDead(), instances.areAllHeard, others.areAllHeard]).toEqual([
    false,
    false,
    true,
  ]);
  vi.advanceTimersByTime(FORGET_MS);
  expect([instances.forgetDead(), instances.areAllHeard]).toEqual([true, true]);
});
