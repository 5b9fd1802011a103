import { spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";

const TSX = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
const MAIN = join(import.meta.dirname, "../main.ts");

/** Runs the real command in a process of its own, which ends with the test at the latest. */
export function runTrellis(cwd: string, ...args: string[]) {
  const child = spawn(process.execPath, ["--import", TSX, MAIN, ...args], {
    cwd,
    env: { ...process.env, DATABASE_URL: undefined, PORT: undefined },
  });
  const output = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (output.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text));
  const exited = once(child, "close").then(([code]) => ({ code, ...output }));
  const stop = () => (child.kill("SIGTERM"), exited);
  onTestFinished(async () => void (await stop()));

  let heard = 0;
  /** Waits for the next match on standard error. Returns all that was said up to its end. */
  async function says(pattern: RegExp) {
    for (let hasExited = false; ;) {
      const match = pattern.exec(output.stderr.slice(heard));
      if (match) return output.stderr.slice(heard, (heard += match.index + match[0].length));
      if (hasExited) throw new Error(`It exited before it said ${pattern}:\n${output.stderr}`);
      hasExited = await Promise.race([
        once(child.stderr, "data").then(() => false),
        exited.then(() => true),
      ]);
    }
  }

  async function serving() {
    const banner = await says(/http:\S+\/graphql/);
    const endpoint = /http:\S+$/.exec(banner)[0];
    async function request(query: string, variables = {}) {
      const response = await fetch(endpoint, {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify({ query, variables }),
      });
      const { extensions: _, ...result } = await response.json();
      return result;
    }
    return { banner, endpoint, request };
  }

  return { exited, stop, says, serving };
}
