import { type FSWatcher, statSync, watch } from "node:fs";
import { basename, dirname } from "node:path";

/** An editor's save is several events. */
const SETTLE_MS = 60;

/** Returns the function that stops watching. A folder is watched for its `.prisma` files. */
export function watchSources(paths: readonly string[], onChange: () => void): () => void {
  let timer: NodeJS.Timeout | undefined;
  const changed = (): void => {
    clearTimeout(timer);
    timer = setTimeout(onChange, SETTLE_MS);
  };
  const watchers = [...new Set(paths)].map((path): FSWatcher => {
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
      return watch(path, { recursive: true }, (_, name) => name?.endsWith(".prisma") && changed());
    }
    // Its folder, because many editors save by putting a new file in the old one's place.
    return watch(dirname(path), (_, name) => name === basename(path) && changed());
  });
  return () => {
    clearTimeout(timer);
    for (const watcher of watchers) watcher.close();
  };
}
