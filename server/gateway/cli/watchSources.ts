import { existsSync, type FSWatcher, readdirSync, statSync, watch } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";

/** The debounce delay. An editor's save fires several events. */
const SETTLE_MS = 60;
const GLOB_SYNTAX = /[*?[{(]/;

/** Watches a project's source files. Add them again after each change, to pick up new folders. */
export interface SourceWatcher {
  /** A folder is watched for its `.prisma` files. */
  add: (path: string) => void;
  /** Watches at least the files that the glob matches. */
  addGlob: (root: string, glob: string) => void;
  close: () => void;
}

export function watchSources(onChange: () => void): SourceWatcher {
  const watchers = new Map<string, FSWatcher>();
  let timer: NodeJS.Timeout | undefined;
  let isClosed = false;
  const changed = (): void => {
    clearTimeout(timer);
    timer = setTimeout(onChange, SETTLE_MS);
  };

  /** Watches a folder and never a file, because many editors save by replacing the file. */
  const open = (key: string, folder: string, matters: (name: string) => boolean): void => {
    if (isClosed || !existsSync(folder)) return;
    // The earlier watcher may be on a folder that was since replaced.
    const earlier = watchers.get(key);
    const watcher = watch(folder, (_, name) => name && matters(name) && changed());
    // A file that vanishes under a watcher is an error event. The reload says what is missing.
    watchers.set(key, watcher.on("error", changed));
    earlier?.close();
  };
  const addFile = (path: string): void =>
    open(path, dirname(path), (name) => name === basename(path));
  const addFolder = (folder: string, suffix: string): void => {
    const folders = subfolders(folder);
    const isNewFolder = (name: string): boolean =>
      !folders.includes(name) && !isSkipped(name) && isFolder(join(folder, name));
    open(join(folder, `*${suffix}`), folder, (name) => name.endsWith(suffix) || isNewFolder(name));
    for (const name of folders) addFolder(join(folder, name), suffix);
  };

  return {
    // A folder called .env is usually Python's, and holds thousands of others.
    add: (path) =>
      isFolder(path) && basename(path) !== ".env" ? addFolder(path, ".prisma") : addFile(path),
    addGlob(root, glob) {
      if (glob.startsWith("!")) return;
      if (!GLOB_SYNTAX.test(glob)) return addFile(resolve(root, glob));
      const base = resolve(root, dirname(`${glob.split(GLOB_SYNTAX)[0]}*`));
      if (!isFolder(base)) return addFile(base);
      addFolder(base, /^\.\w+$/.test(extname(glob)) ? extname(glob) : "");
    },
    close() {
      isClosed = true;
      clearTimeout(timer);
      for (const watcher of watchers.values()) watcher.close();
    },
  };
}

function subfolders(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !isSkipped(entry.name))
    .map(({ name }) => name);
}

function isSkipped(name: string): boolean {
  return name.startsWith(".") || name === "node_modules";
}

function isFolder(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}
