import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { PGlite } from "@electric-sql/pglite";
import { lockFolder } from "../../data/engines/postgresql/pglite/lockFolder.ts";
import { snapshotPaths, tarOf } from "../../data/engines/postgresql/pglite/snapshots.ts";
import { SetupError } from "../../errors/SetupError.ts";

const PATIENCE_MS = 120_000;
const POLL_MS = 100;

/** A tar of the folder at one moment. If a process has the folder open, that process makes it. */
export async function takeSnapshot(folder: string): Promise<Uint8Array> {
  const { request, answer } = snapshotPaths(folder);
  const clear = (): void => [request, answer].forEach((path) => rmSync(path, { force: true }));
  // One backup at a time, since the two files have fixed names.
  const endTurn = lockFolder(answer);
  try {
    clear();
    writeFileSync(request, "");
    for (const start = performance.now(); performance.now() - start < PATIENCE_MS;) {
      // The request goes after the answer has come, so it is looked for first.
      const isPending = existsSync(request);
      if (existsSync(answer)) return readFileSync(answer);
      if (!isPending) break;
      // Tried each time, as the process may stop before it has answered.
      const unlock = tryToLock(folder);
      if (unlock) return await openAndCopy(folder).finally(unlock);
      await sleep(POLL_MS);
    }
    throw new SetupError(
      `The process that has ${folder} open has made no copy of it. See its log, or stop it.`,
    );
  } finally {
    clear();
    endTurn();
  }
}

function tryToLock(folder: string): (() => void) | undefined {
  try {
    return lockFolder(folder);
  } catch (error) {
    if (error instanceof SetupError) return undefined;
    throw error;
  }
}

/** Opening it recovers what a killed process left, and shows that the backup will open too. */
async function openAndCopy(folder: string): Promise<Uint8Array> {
  const pglite = await PGlite.create(folder);
  try {
    await pglite.exec("CHECKPOINT");
    return await tarOf(pglite);
  } finally {
    await pglite.close();
  }
}
