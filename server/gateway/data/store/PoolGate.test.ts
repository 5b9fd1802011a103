import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { PoolGate } from "./PoolGate.ts";

beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] }));
afterEach(() => void vi.useRealTimers());

const newcomer = () => ({ admittedBy: undefined });
const fullGate = (maxQueuedRequests: number) => {
  const gate = new PoolGate(1, { maxQueuedRequests, queueTimeoutMs: 10_000 });
  const first = newcomer();
  expect(gate.enter(first)).toBeUndefined();
  return { gate, first };
};

test("a full queue refuses a new request, while one that has begun goes to its head", async () => {
  const { gate, first } = fullGate(2);
  const order = [];
  const turns = ["a", "b"].map((name) => gate.enter(newcomer()).then(() => order.push(name)));
  await expect(gate.enter(newcomer())).rejects.toMatchObject({
    extensions: { code: "UNAVAILABLE", limit: "maxQueuedRequests" },
  });
  turns.push(gate.enter(first).then(() => order.push("first")));
  turns.forEach(() => gate.leave());
  await Promise.all(turns);
  expect([order, gate.inUse, gate.waiting]).toEqual([["first", "a", "b"], 1, 0]);
});

test("a burst may queue, but a queue that stands closes the gate until it has moved", () => {
  const { gate } = fullGate(1000);
  for (let count = 0; count < 200; count++) void gate.enter(newcomer());
  vi.advanceTimersByTime(499);
  expect(gate.isFull).toBe(false);
  vi.advanceTimersByTime(1);
  expect(gate.isFull).toBe(true);
  for (let count = 0; count < 151; count++) gate.leave();
  expect([gate.waiting, gate.isFull]).toEqual([49, false]);
});

test("a wait ends at its limit, and takes no connection with it", async () => {
  const { gate } = fullGate(1);
  const turn = gate.enter(newcomer());
  vi.advanceTimersByTime(10_000);
  await expect(turn).rejects.toMatchObject({ extensions: { limit: "queueTimeoutMs" } });
  gate.leave();
  expect([gate.inUse, gate.waiting]).toEqual([0, 0]);
});

test("statements that share a connection are let in together", () => {
  const { gate } = fullGate(10);
  for (let count = 0; count < 5; count++) void gate.enter(newcomer(), 0.25);
  gate.leave();
  expect([gate.inUse, gate.waiting]).toEqual([1, 1]);
});
