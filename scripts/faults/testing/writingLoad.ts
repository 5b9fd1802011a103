import { onTestFinished } from "vitest";
import { closedLoop } from "./loads.ts";
import { CREATE, LIST } from "./operations.ts";
import { fieldOf } from "./startInstance.ts";

/** Eight clients, of which half write. `written` has the id of each write that was acknowledged. */
export function writingLoad(send) {
  const written: string[] = [];
  const load = closedLoop(8, async (client) => {
    const isWriter = client < 4;
    const answer = await send(client, isWriter ? CREATE : LIST);
    if (isWriter && answer.outcome === "ok") written.push(fieldOf(answer).contentId);
    return answer;
  });
  onTestFinished(load.stop);
  return { ...load, written };
}
