import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { ROOT } from "./run.js";

/**
 * Whether `output` is absent, or older than any of `inputs`.
 *
 * @param {string} output A file, from the project's root.
 * @param {string[]} inputs Files and folders, from the project's root.
 * @returns {boolean}
 */
export function isStale(output, inputs) {
  const built = statSync(resolve(ROOT, output), { throwIfNoEntry: false });
  return !built || inputs.some((input) => lastChange(resolve(ROOT, input)) > built.mtimeMs);
}

/**
 * A folder's own time counts too: it is the only trace that a deleted file leaves.
 *
 * @param {string} path
 * @returns {number}
 */
function lastChange(path) {
  const stats = statSync(path);
  const names = stats.isDirectory() ? readdirSync(path) : [];
  return Math.max(stats.mtimeMs, ...names.map((name) => lastChange(join(path, name))));
}
