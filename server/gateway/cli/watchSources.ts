import { existsSync, type FSWatcher, statSync, watch } from "node:fs";
import { basename, dirname } from "node:path";

/** An editor's save is several events. */
const SETTLE_MS = 60;

export interface SourceWatcher {
  /** A folder is watched for its `.prisma` files. */
  add: (path: string) => void;
  close: () => void;
}

export function watchSources(onChange: () => void): SourceWatcher {
  const watchers = new Map<string, FSWatcher>();
  let timer: NodeJS.Timeout | undefined;
  const changed = (): void => {
    clearTimeout(timer);
    timer = setTimeout(onChange, SETTLE_MS);
  };
  const open = (path: string): FSWatcher => {
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
      return watch(path, { recursive: true }, (_, name) => name?.endsWith(".prisma") && changed());
    }
    // Its folder, because many editors save by putting a new file in the old one's place.
    return watch(dirname(path), (_, name) => name === basename(path) && changed());
  };
  return {
    add(path) {
      if (watchers.has(path) || !existsSync(dirname(path))) return;
      // A file that vanishes under a watcher is an error event. The reload says what is missing.
      watchers.set(path, open(path).on("error", changed));
    },
    close() {
      clearTimeout(timer);
      for (const watcher of watchers.values()) watcher.close();
    },
  };
}
