import { randomUUID } from "node:crypto";
import { linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { SetupError } from "../../../../errors/SetupError.ts";

const held = new Set<string>();

/** Locks a data folder, which two PGlites would corrupt. Returns the function that unlocks it. */
export function lockFolder(folder: string): () => void {
  mkdirSync(dirname(folder), { recursive: true });
  return lock(`${folder}.lock`, folder);
}

function lock(path: string, folder: string): () => void {
  while (!create(path)) {
    const holder = read(path);
    if (holder === undefined) continue;
    const [pid = "", birth] = holder.trim().split(" ");
    // In a container, each run can get the very process id that the last one left behind.
    if (Number(pid) === process.pid ? held.has(path) : isRunning(Number(pid), birth))
      throw new SetupError(`The database in ${folder} is in use by process ${pid} (see ${path}).`);

    // Of two that find the lock stale, the slower would otherwise remove the faster's new one.
    const unlock = lock(`${path}.clearing`, folder);
    if (read(path) === holder) rmSync(path);
    unlock();
  }
  held.add(path);
  return () => {
    held.delete(path);
    rmSync(path, { force: true });
  };
}

/** A link appears with its content, so no one can take a new lock for an empty, stale one. */
function create(path: string): boolean {
  const draft = `${path}.${randomUUID()}`;
  writeFileSync(draft, `${process.pid} ${birthOf(process.pid) ?? ""}`);
  try {
    linkSync(draft, path);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
    throw error;
  } finally {
    rmSync(draft);
  }
}

function isRunning(pid: number, birth: string | undefined): boolean {
  const actual = birthOf(pid);
  if (birth && actual) return birth === actual;
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** On Linux, what tells a process from a later one with its id, as after a reboot. */
function birthOf(pid: number): string | undefined {
  const stat = read(`/proc/${pid}/stat`);
  if (!stat) return undefined;
  const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  const [state, startedAt] = [fields[0], fields[19]];
  if (state === "Z") return "ended";
  return `${read("/proc/sys/kernel/random/boot_id")?.trim()}/${startedAt}`;
}

function read(path: string): string | undefined {
  try {
    return readFileSync(path, "utf8");
  } catch (error) {
    const isGone = /^(ENOENT|ESRCH)$/.test((error as NodeJS.ErrnoException).code ?? "");
    if (isGone || path.startsWith("/proc/")) return undefined;
    throw error;
  }
}
