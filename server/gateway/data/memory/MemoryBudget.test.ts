import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { runs } from "../../../../testing/runs.ts";
import { MemoryBudget } from "./MemoryBudget.ts";

const MB = 1_000_000;

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** With this heap, requests share 40 MB beside the largest. */
function createBudget(limits = {}) {
  const budget = new MemoryBudget(
    { maxQueuedRequests: 100, queueTimeoutMs: 10_000, ...limits },
    550 * MB,
  );
  function take(bytes: number, address = "one", isInTransaction = false) {
    const request = {
      address,
      held: 0,
      state: "waiting",
      end: () => budget.add(request, -request.held),
      /** Makes it a body on its way, whose client moves so many bytes a second. */
      transfer(rate: number) {
        const transfer = {
          countedBytes: () => request.held,
          cut: () => ((request.state = "cut"), request.end()),
        };
        budget.transfers.watch(transfer);
        setInterval(() => budget.transfers.moved(transfer, rate), 1000);
        return request;
      },
    };
    budget.take(request, bytes, isInTransaction).then(
      () => (request.state = "in"),
      (error) => (request.state = error.extensions.limit),
    );
    return request;
  }
  return { budget, take };
}

async function statesAfter(ms: number, requests) {
  await vi.advanceTimersByTimeAsync(ms);
  return requests.map(({ state }) => state);
}

test("large requests wait their turn, and smaller ones pass them", async () => {
  const { take } = createBudget();
  const requests = [200 * MB, 40 * MB, 30 * MB, 2 * MB, 1000].map((bytes) => take(bytes));
  expect(await statesAfter(0, requests)).toEqual(["in", "in", "waiting", "in", "in"]);
  requests[1].end();
  expect(await statesAfter(0, [requests[2]])).toEqual(["in"]);
});

test("the line is bounded in length and in time", async () => {
  const { take } = createBudget({ maxQueuedRequests: 1 });
  const requests = [take(50 * MB), take(50 * MB), take(50 * MB)];
  expect(await statesAfter(9000, requests)).toEqual(["in", "waiting", "maxQueuedRequests"]);
  expect(await statesAfter(1000, requests)).toEqual(["in", "queueTimeoutMs", "maxQueuedRequests"]);
});

test("work that cannot wait is refused past twice what is shared, by no limit's name", () => {
  const { budget, take } = createBudget();
  const takeNow = (bytes: number) => () => budget.takeNow({ address: "one", held: 0 }, bytes);
  take(200 * MB);
  expect(takeNow(79 * MB)).not.toThrow();
  expect(takeNow(2 * MB)).toThrow(
    expect.objectContaining({
      message: "The server has no memory free for this answer. Try again shortly.",
      extensions: { code: "UNAVAILABLE", http: expect.anything() },
    }),
  );
});

test("transactions take turns, ahead of others and however long the line is", async () => {
  const { take } = createBudget({ maxQueuedRequests: 1 });
  const requests = [take(90 * MB), take(90 * MB), take(90 * MB, "one", true)];
  expect(await statesAfter(500, requests)).toEqual(["in", "waiting", "waiting"]);
  requests[0].end();
  expect(await statesAfter(0, requests.slice(1))).toEqual(["waiting", "in"]);
});

test("transactions borrow what the heap has left, since the largest may need their connection", async () => {
  const { budget, take } = createBudget();
  const [largest, ...others] = [90, 85, 85, 85].map((size) => take(size * MB, "one", true));
  expect(await statesAfter(1250, others)).toEqual(["in", "waiting", "waiting"]);
  expect(await statesAfter(5000, others)).toEqual(["in", "in", "waiting"]);
  expect(budget.tryTake(largest, 150 * MB)).toBe(false);
  others[0].end();
  expect(await statesAfter(0, [others[2]])).toEqual(["in"]);
  others[1].end();
  expect(budget.tryTake(largest, 150 * MB)).toBe(true);
});

test("no one times out while the line ahead moves", async () => {
  const { take } = createBudget();
  const requests = [take(50 * MB), take(50 * MB), take(50 * MB)];
  for (const request of requests) {
    expect(await statesAfter(9000, [request])).toEqual(["in"]);
    request.end();
  }
});

test("the caller that holds least goes first", async () => {
  const { take } = createBudget();
  const requests = [take(30 * MB), take(30 * MB), take(30 * MB), take(30 * MB, "another")];
  requests[0].end();
  expect(await statesAfter(0, requests.slice(2))).toEqual(["waiting", "in"]);
});

test("requests that hold a part and wait for more all finish, within the bound", async () => {
  const steps = fc.array(fc.integer({ min: 200_000, max: 60 * MB }), {
    minLength: 1,
    maxLength: 4,
  });
  await fc.assert(
    fc.asyncProperty(fc.array(steps, { minLength: 2, maxLength: 20 }), async (plans) => {
      const { budget } = createBudget();
      const accounts = plans.map((_, index) => ({ held: 0, address: String(index % 3) }));
      // No timer runs, so a deadlock would hang.
      const requests = accounts.map(async (account, index) => {
        for (const bytes of plans[index]) {
          await budget.take(account, bytes);
          const [, ...others] = accounts.map(({ held }) => held).sort((a, b) => b - a);
          expect(others.reduce((sum, held) => sum + held)).toBeLessThanOrEqual(60 * MB);
        }
        budget.add(account, -account.held);
      });
      await Promise.all(requests);
    }),
    runs(100),
  );
});

test("a stalled client has a minute, and a slow one all the time, while no one waits", async () => {
  const { take } = createBudget();
  const requests = [take(50 * MB).transfer(0), take(30 * MB).transfer(20_000)];
  expect(await statesAfter(60_000, requests)).toEqual(["in", "in"]);
  expect(await statesAfter(600_000, requests)).toEqual(["cut", "in"]);
});

test("a stalled client has three seconds while another waits", async () => {
  const { take } = createBudget();
  const requests = [take(50 * MB).transfer(0), take(50 * MB)];
  expect(await statesAfter(3000, requests)).toEqual(["in", "waiting"]);
  expect(await statesAfter(500, requests)).toEqual(["cut", "in"]);
});

test("steady clients are not cut off, and no one times out behind them", async () => {
  const { take } = createBudget();
  const steady = Array.from({ length: 5 }, () => take(10 * MB).transfer(125_000));
  const waiting = [take(10 * MB), take(250 * MB)];
  expect(await statesAfter(80_000, steady)).toEqual(Array(5).fill("in"));
  steady[0].end();
  expect(await statesAfter(0, waiting)).toEqual(["in", "waiting"]);
});

test("only as many trickling clients are cut off as a starving request needs", async () => {
  const { take } = createBudget();
  const requests = [take(30 * MB).transfer(40_000), take(50 * MB).transfer(40_000), take(50 * MB)];
  expect(await statesAfter(4500, requests)).toEqual(["in", "in", "waiting"]);
  expect(await statesAfter(20_000, requests)).toEqual(["in", "cut", "in"]);
});
