import { expect } from "vitest";
import * as act from "./operations.ts";
import { printFigures, since } from "./sizes.ts";

export async function sharing({ instances: [one, other] }) {
  const user = await act.register(one);
  const { contentId } = await one.ask(user, act.CREATE);
  const stream = await act.watchCourses(other, user);
  await stream.hear(await act.createCourse(one, user));
  expect(await act.readUntilCached(other, user, contentId)).toEqual(["Made up"]);

  await one.ask(user, act.RENAME, { contentId, name: "Renamed" });
  const start = performance.now();
  await stream.hear(await act.createCourse(one, user));
  const delay = since(start);
  // Writes are heard in order, so by now the other instance knows of the first.
  expect((await act.readName(other, user, contentId)).name).toBe("Renamed");

  const guesses = await act.guessUntilRefused([one, other], user);
  expect(guesses).toBe(10);
  printFigures("sharing", {
    "from sending a write to its event on the other instance": delay,
    "calls let through by both, of a limit of 10": guesses,
  });
}
