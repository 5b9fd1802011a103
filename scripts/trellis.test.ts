import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { temporaryFolder } from "../testing/startPlatform.ts";

const trellis = (args: string[], env = {}) =>
  spawnSync(process.execPath, ["scripts/trellis.js", ...args], {
    encoding: "utf8",
    env: { ...process.env, ...env },
  });

test("the platform's generated files are current, and checking them writes no data", () => {
  const folder = temporaryFolder();
  onTestFinished(folder.remove);
  const { stderr, status } = trellis(["check"], { TRELLIS_DATA_DIR: folder.path });
  expect(status, stderr).toBe(0);
  expect(readdirSync(folder.path)).toEqual([]);
});

test("the trellis script keeps the command's exit code", () => {
  expect(trellis(["no-such-command"])).toMatchObject({ status: 2, stdout: "" });
});
