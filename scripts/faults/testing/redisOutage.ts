import { expect, onTestFinished, vi } from "vitest";
import { closedLoop } from "./loads.ts";
import * as act from "./operations.ts";
import { PATIENTLY, printFigures, since } from "./sizes.ts";

export async function redisOutage({ instances, redis }) {
  const [one, other] = instances;
  const user = await act.register(one);
  const { contentId } = await one.ask(user, act.CREATE);
  const load = closedLoop(4, (client) => instances[client % 2].send(user, act.LIST));
  onTestFinished(load.stop);
  expect(await act.readUntilCached(other, user, contentId)).toEqual(["Made up"]);

  await redis.stop("SIGKILL");
  let guesses;
  try {
    const isCacheOff = async () => (await act.readName(other, user, contentId)).cache === "off";
    await vi.waitUntil(isCacheOff, PATIENTLY);
    // The other instance never hears of this write.
    await one.ask(user, act.RENAME, { contentId, name: "Renamed" });
    expect((await act.readName(other, user, contentId)).name).toBe("Renamed");
    guesses = [
      await act.guessUntilRefused([one], user),
      await act.guessUntilRefused([other], user),
    ];
    expect(guesses).toEqual([10, 10]);
    expect([await one.isReady(), await other.isReady()]).toEqual([true, true]);
    await load.goOn();
  } finally {
    await redis.start();
  }

  const start = performance.now();
  expect(await act.readUntilCached(other, user, contentId)).toEqual(["Renamed"]);
  const delay = since(start);
  expect(await act.readUntilCached(one, user, contentId)).toEqual(["Renamed"]);
  const tally = await load.stop();
  expect(Object.keys(tally.outcomes)).toEqual(["ok"]);
  expect(await act.guessUntilRefused(instances, await act.register(one))).toBe(10);
  printFigures("redis", {
    requests: tally,
    "calls let through by each while it was away, of a limit of 10": guesses.join(" and "),
    "from its return to the first answer from the cache": delay,
  });
}
