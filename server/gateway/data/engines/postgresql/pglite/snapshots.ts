import { existsSync, renameSync, rmSync, writeFileSync } from "node:fs";
import type { PGlite } from "@electric-sql/pglite";
import type { Logger } from "pino";

const POLL_MS = 500;

/**
 * How a backup asks the process that has a folder open for a copy of it. Files need no port, and
 * only those who could read the folder anyway can use them.
 */
export function snapshotPaths(folder: string): { request: string; answer: string } {
  return { request: `${folder}.snapshot-wanted`, answer: `${folder}.snapshot` };
}

/** PGlite reads every file in one turn of the event loop, so no write can fall between two. */
export async function tarOf(pglite: PGlite): Promise<Uint8Array> {
  return new Uint8Array(await (await pglite.dumpDataDir("none")).arrayBuffer());
}

/** Answers each request until the function that it returns is called. */
export function offerSnapshots(
  folder: string,
  take: () => Promise<Uint8Array>,
  logger: Logger,
): () => Promise<void> {
  const { request, answer } = snapshotPaths(folder);
  const respond = async (): Promise<void> => {
    const draft = `${answer}.draft`;
    try {
      writeFileSync(draft, await take(), { mode: 0o600 });
      renameSync(draft, answer);
    } finally {
      rmSync(draft, { force: true });
      rmSync(request, { force: true });
    }
  };

  let responding: Promise<void> | undefined;
  const timer = setInterval(() => {
    if (!existsSync(request)) return;
    responding ??= respond()
      .catch((error: unknown) => logger.error({ err: error }, "The database cannot be backed up."))
      .finally(() => (responding = undefined));
  }, POLL_MS).unref();
  return async () => {
    clearInterval(timer);
    await responding;
  };
}
