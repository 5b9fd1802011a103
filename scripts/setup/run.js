import { spawnSync } from "node:child_process";
import { resolve } from "node:path";

export const ROOT = resolve(import.meta.dirname, "../..");

/**
 * Runs one step of the set-up, and ends the process if it fails. All that it prints goes to
 * standard error, since `trellis schema` owns standard output.
 *
 * @param {string} doing As in "{doing} failed".
 * @param {string[]} command
 * @param {NodeJS.ProcessEnv} [env]
 * @returns {void}
 */
export function run(doing, [program = "", ...args], env = {}) {
  console.error(`${doing}…`);
  const { status, error } = spawnSync(program, args, {
    cwd: ROOT,
    stdio: ["ignore", process.stderr, process.stderr],
    env: { ...process.env, ...env },
  });
  if (status === 0) return;
  console.error(`${doing} failed${error ? `: ${error.message}` : "."}`);
  process.exit(1);
}
