import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "vitest";
import { temporaryFolder } from "../../../testing/startPlatform.ts";
import { closedLoop } from "./loads.ts";
import { countAbsent, CREATE, register } from "./operations.ts";
import { KILLS, printFigures } from "./sizes.ts";
import { fieldOf, startInstance } from "./startInstance.ts";

const REMIX = "mutation ($contentId: UUID!) { remixContent(contentId: $contentId) { contentId } }";
const SAVE = `mutation ($contentId: UUID!) {
  saveDocument(contentId: $contentId, baseRevision: 0, body: "Made up", questions: [
    { kind: number, prompt: "One and one?", correctNumber: 2 }
  ]) { revision }
}`;
const COPIES = `query ($ids: [UUID!]) {
  contents(where: { contentId: { in: $ids } }) { nodes { remixes { totalCount } } }
}`;
const [FOLDERS, DOCUMENTS_IN_EACH] = [3, 3];

/** Without a URL it runs on PGlite, where each kill takes the database down too, and leaves its lock. */
export async function kills(name: string, databaseUrl?: string) {
  const folder = temporaryFolder();
  const start = () => startInstance(folder.path, { DATABASE_URL: databaseUrl });
  let instance;
  try {
    instance = await start();
    const [copier, writer] = [await register(instance), await register(instance)];
    const tree = await createTree(instance, copier);
    const acknowledged = { copies: [], writes: [] };
    let interrupted = 0;

    for (let kill = 0; kill < KILLS; kill++) {
      const load = closedLoop(3, async () => {
        const answer = await instance.send(writer, CREATE);
        if (answer.outcome === "ok") acknowledged.writes.push(fieldOf(answer).contentId);
        return answer;
      });
      try {
        await load.goOn(3);
        const copy = () => instance.send(copier, REMIX, { contentId: tree[0] });
        let copyMs;
        // The second is timed, as the first compiles its statements.
        for (let count = 0; count < 2; count++) {
          const startedAt = performance.now();
          acknowledged.copies.push(fieldOf(await copy()).contentId);
          copyMs = performance.now() - startedAt;
        }
        // The kills are spread evenly over the time that a copy takes.
        const last = copy();
        await Promise.race([last, sleep((copyMs * (kill + 0.5)) / KILLS)]);
        await instance.stop("SIGKILL");
        const answer = await last;
        if (answer.outcome === "ok") acknowledged.copies.push(fieldOf(answer).contentId);
        else interrupted++;
      } finally {
        await load.stop();
      }
      instance = await start();
    }

    const lost =
      (await countAbsent(instance, copier, acknowledged.copies)) +
      (await countAbsent(instance, writer, acknowledged.writes));
    const { nodes } = await instance.ask(copier, COPIES, { ids: tree });
    const counts = nodes.map(({ remixes }) => remixes.totalCount);
    const copies = Math.max(...counts);
    printFigures(`kills on ${name}`, {
      kills: `${KILLS}, of which ${interrupted} with a copy unanswered`,
      acknowledged: `${acknowledged.writes.length} writes and ${acknowledged.copies.length} copies of ${tree.length} items, of which ${lost} lost`,
      "copies found": `${copies}, of which ${copies - Math.min(...counts)} partial`,
    });
    expect(lost).toBe(0);
    // A copy that was cut short would leave some items with more copies than others.
    expect(counts).toEqual(tree.map(() => copies));
    expect(copies).toBeGreaterThanOrEqual(acknowledged.copies.length);
    expect((await instance.ask(copier, "{ questions { totalCount } }")).totalCount).toBe(
      (copies + 1) * FOLDERS * DOCUMENTS_IN_EACH,
    );
  } finally {
    await instance?.stop("SIGKILL");
    folder.remove();
  }
}

/** Folders of documents, each with a question. Returns every id, the top's first. */
async function createTree(instance, user) {
  const ids = [];
  const create = async (type: string, parentId?: string) => {
    ids.push((await instance.ask(user, CREATE, { type, parentId })).contentId);
    return ids.at(-1);
  };
  const top = await create("folder");
  for (let folder = 0; folder < FOLDERS; folder++) {
    const parentId = await create("folder", top);
    for (let document = 0; document < DOCUMENTS_IN_EACH; document++)
      await instance.ask(user, SAVE, { contentId: await create("singleDoc", parentId) });
  }
  return ids;
}
