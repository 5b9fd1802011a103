import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { SetupError } from "../errors/SetupError.ts";

const held = new Set<string>();

/** Two PGlites on one folder would corrupt it. Returns the function that gives the lock up. */
export function lockFolder(folder: string): () => void {
  const path = `${folder}.lock`;
  mkdirSync(dirname(path), { recursive: true });
  try {
    writeFileSync(path, String(process.pid), { flag: "wx" });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    const holder = Number(readFileSync(path, "utf8"));
    // In a container, each run can get the very process id that the last one left behind.
    if (holder === process.pid ? held.has(path) : isRunning(holder)) {
      throw new SetupError(
        `The database in ${folder} is in use by process ${holder} (see ${path}).`,
      );
    }
    rmSync(path, { force: true });
    return lockFolder(folder);
  }
  held.add(path);
  return () => {
    held.delete(path);
    rmSync(path, { force: true });
  };
}

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
