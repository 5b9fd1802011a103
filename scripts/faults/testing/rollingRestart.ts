import { expect, vi } from "vitest";
import { countAbsent, register, watchCourses } from "./operations.ts";
import { PATIENTLY, printFigures, since } from "./sizes.ts";
import { writingLoad } from "./writingLoad.ts";

/** The clients do what a load balancer does: keep connections alive, and follow readiness. */
export async function rollingRestart({ instances, start }) {
  const user = await register(instances[0]);
  let inService = [...instances];
  let turn = 0;
  let refusedConnections = 0;
  const load = writingLoad(async (_client, query) => {
    for (;;) {
      const answer = await inService[turn++ % inService.length].send(user, query);
      // This request alone was never accepted, and so is the only kind that may be sent again.
      if (answer.outcome !== "ECONNREFUSED") return answer;
      refusedConnections++;
    }
  });

  const stopTimes = [];
  for (const [index, leaving] of [...instances].entries()) {
    const stream = await watchCourses(leaving, user);
    await load.goOn();
    const signalledAt = performance.now();
    const stopped = leaving.stop("SIGTERM");
    await vi.waitUntil(async () => !(await leaving.isReady()), PATIENTLY);
    inService = inService.filter((instance) => instance !== leaving);
    await stream.ended();
    const { code, stderr } = await stopped;
    stopTimes.push(since(signalledAt));
    await start(index);
    expect([code, stderr.includes("Stopped with requests under way")]).toEqual([0, false]);
    inService = [...instances];
  }
  await load.goOn();

  const tally = await load.stop();
  expect(Object.keys(tally.outcomes)).toEqual(["ok"]);
  const lost = await countAbsent(instances[0], user, load.written);
  expect(lost).toBe(0);
  printFigures("rolling", {
    requests: tally,
    "connections refused": refusedConnections,
    "acknowledged writes": `${load.written.length}, of which ${lost} lost`,
    "from SIGTERM to exit, with a delay of 1000 ms": stopTimes.join(" and "),
  });
}
