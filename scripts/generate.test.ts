import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { executeCodegen } from "@graphql-codegen/cli";
import { expect, onTestFinished, test } from "vitest";
import codegen from "../codegen.ts";
import { temporaryFolder } from "../testing/startPlatform.ts";

const ADVICE = "Run `npm run generate`.";

const trellis = (args: string[], env = {}) =>
  spawnSync(process.execPath, ["scripts/trellis.js", ...args], {
    encoding: "utf8",
    env: { ...process.env, ...env },
  });

test("schema.graphql is current, and printing it writes no file", () => {
  const folder = temporaryFolder();
  onTestFinished(folder.remove);
  const { stdout, stderr, status } = trellis(["schema"], { TRELLIS_DATA_DIR: folder.path });
  expect(status, stderr).toBe(0);
  expect(readFileSync("schema.graphql", "utf8"), ADVICE).toBe(stdout);
  expect(readdirSync(folder.path)).toEqual([]);
});

test("the hooks are current", async () => {
  const { result, error } = await executeCodegen({ ...codegen, silent: true });
  expect(error).toBeFalsy();
  expect(result).toHaveLength(1);
  expect(readFileSync(result[0].filename, "utf8"), ADVICE).toBe(result[0].content);
});

test("the trellis script keeps the command's exit code", () => {
  expect(trellis(["no-such-command"])).toMatchObject({ status: 2, stdout: "" });
});
