import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "vitest";
import { closedLoop, openLoop } from "./loads.ts";
import { CREATE, LIST, register } from "./operations.ts";
import { IS_FULL, OVERLOAD_SECONDS, printFigures } from "./sizes.ts";

const SHED = "503 UNAVAILABLE";
/** For each measurement but that of the overload itself. */
const SECONDS = IS_FULL ? 5 : 0.5;
const SAMPLES = 30;

export async function overload({ instances: [instance] }) {
  const user = await register(instance);
  for (let count = 0; count < 50; count++) await instance.ask(user, CREATE);
  const send = () => instance.send(user, LIST);

  await measureCapacity(send); // Warms the compiler up.
  const capacity = await measureCapacity(send);
  const before = await openLoop(capacity / 4, SECONDS, send);

  const [{ memory, readiness }, firstTry] = await Promise.all([
    sample(instance),
    openLoop(capacity * 2, OVERLOAD_SECONDS, send),
  ]);
  let during = firstTry;
  // On a busy machine, half a second can put the capacity far too low.
  for (let times = 4; !IS_FULL && !during.outcomes[SHED]; times *= 2)
    during = await openLoop(capacity * times, OVERLOAD_SECONDS, send);
  const after = await openLoop(capacity / 4, SECONDS, send);

  const fifths = [0, 1, 2, 3, 4].map((fifth) =>
    median(memory.slice((fifth * SAMPLES) / 5, ((fifth + 1) * SAMPLES) / 5)),
  );
  printFigures("overload", {
    capacity: `${capacity} requests a second`,
    "before, at a quarter of it": before,
    [`for ${OVERLOAD_SECONDS} s, at twice it`]: during,
    "served meanwhile": `${Math.round(during.ok / OVERLOAD_SECONDS)} a second`,
    "resident memory, median of each fifth": `${fifths.join(", ")} MB; at most ${Math.max(...memory)} MB`,
    "straight after, at a quarter of it": after,
  });

  expect(Object.keys(during.outcomes).sort()).toEqual([SHED, "ok"]);
  expect([...during.refusals]).toEqual([
    "The server has more work than it can take. Try again shortly. (Retry-After: 1)",
  ]);
  expect((await send()).outcome).toBe("ok");
  expect(await instance.metric('trellis_pool_waiting{database="primary"}')).toBe(0);
  if (!IS_FULL) return;
  expect(readiness).not.toContain(false);
  // The heap finds its size in the first fifth.
  expect(fifths[4]).toBeLessThan(fifths[1] * 1.1);
  expect(Object.keys(after.outcomes)).toEqual(["ok"]);
  expect(after.latencyMs(0.5)).toBeLessThan(before.latencyMs(0.5) * 2);
}

/** What it serves a second to clients that wait their turn, and are enough to fill its pool. */
async function measureCapacity(send) {
  const start = performance.now();
  const load = closedLoop(32, send);
  await sleep(SECONDS * 1000);
  const { ok } = await load.stop();
  return Math.ceil(ok / ((performance.now() - start) / 1000));
}

async function sample(instance) {
  const [bytes, readiness] = [[], []];
  for (let count = 0; count < SAMPLES; count++) {
    await sleep((OVERLOAD_SECONDS * 1000) / SAMPLES);
    bytes.push(instance.metric("process_resident_memory_bytes"));
    readiness.push(instance.isReady());
  }
  return {
    memory: (await Promise.all(bytes)).map((count) => Math.round(count / 1e6)),
    readiness: await Promise.all(readiness),
  };
}

function median(values: number[]) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}
