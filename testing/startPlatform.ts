import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

export const ROOT = join(import.meta.dirname, "..");

export function temporaryFolder() {
  const path = mkdtempSync(join(tmpdir(), "trellis-"));
  return { path, remove: () => rmSync(path, { recursive: true, force: true }) };
}

/** The real program, run in `folder`, where it keeps its data and finds no .env of the checkout's. */
export function spawnPlatform(folder: string, env = {}) {
  const tsx = pathToFileURL(join(ROOT, "node_modules/tsx/dist/loader.mjs")).href;
  const child = spawn(process.execPath, ["--import", tsx, join(ROOT, "server/app/main.ts")], {
    cwd: folder,
    env: {
      PATH: process.env.PATH,
      TSX_TSCONFIG_PATH: join(ROOT, "tsconfig.json"),
      TRELLIS_DATA_DIR: folder,
      PORT: "0",
      ...env,
    },
  });
  const output = { stdout: "", stderr: "" };
  child.stdout.on("data", (text) => (output.stdout += text));
  child.stderr.on("data", (text) => (output.stderr += text));
  const ended = once(child, "close").then(([code]) => ({ code, ...output }));
  return { child, ended };
}

/** The same, once it listens. */
export async function startPlatform(folder: string, env = {}) {
  const { child, ended } = spawnPlatform(folder, env);
  const banner = await Promise.race([
    once(child.stdout, "data").then(String),
    ended.then(({ stderr }) => Promise.reject(new Error(`The platform ended: ${stderr}`))),
  ]);
  return {
    banner,
    origin: new URL(/http:\S+/.exec(banner)[0]).origin,
    stop(signal = "SIGTERM") {
      child.kill(signal);
      return ended;
    },
  };
}
