import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "./run.js";

/**
 * Runs a program in this very process, so that its arguments, signals and exit code are ours.
 * package.json starts us with `exec` for the same reason: npm's shell passes no signal on.
 *
 * @param {string} path From the project's root.
 * @returns {Promise<void>}
 */
export async function runTypeScript(path) {
  const { register } = await import("tsx/esm/api");
  register({ tsconfig: resolve(ROOT, "tsconfig.json") });
  await import(pathToFileURL(resolve(ROOT, path)).href);
}
