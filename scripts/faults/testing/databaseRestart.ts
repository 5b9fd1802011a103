import { expect, vi } from "vitest";
import { countAbsent, register } from "./operations.ts";
import { PATIENTLY, printFigures, since } from "./sizes.ts";
import { writingLoad } from "./writingLoad.ts";

const CLEAR = [
  "The database cannot be reached. Try again shortly. (Retry-After: 1)",
  "The database went away, and the write may or may not have been made. (Retry-After: 1)",
];

export async function databaseRestart({ instances, postgres }) {
  const user = await register(instances[0]);
  const load = writingLoad((client, query) => instances[client % 2].send(user, query));
  const untilReady = (state: boolean) =>
    Promise.all(
      instances.map(({ isReady }) =>
        vi.waitUntil(async () => (await isReady()) === state, PATIENTLY),
      ),
    );

  const figures = {};
  for (const [kind, signal] of [
    ["a shutdown", "SIGINT"],
    ["a crash", "SIGQUIT"],
  ]) {
    await load.goOn();
    await postgres.stop(signal);
    try {
      await untilReady(false);
      await vi.waitUntil(() => load.tally.refusals.size > 0, PATIENTLY);
    } finally {
      await postgres.start();
    }
    const start = performance.now();
    await untilReady(true);
    figures[`both ready again after ${kind}, from the database's return`] = since(start);
  }
  await load.goOn();

  const tally = await load.stop();
  expect(Object.keys(tally.outcomes).sort()).toEqual(["503 UNAVAILABLE", "ok"]);
  expect(CLEAR).toEqual(expect.arrayContaining([...tally.refusals]));
  const lost = await countAbsent(instances[1], user, load.written);
  expect(lost).toBe(0);
  printFigures("database", {
    ...figures,
    requests: tally,
    "acknowledged writes": `${load.written.length}, of which ${lost} lost`,
  });
}
