import { resolve } from "node:path";

/** A path in the git-ignored folder that holds the embedded database and the signing secret. */
export function dataPath(name: string): string {
  return resolve(import.meta.dirname, "../..", process.env.TRELLIS_DATA_DIR || ".data", name);
}
