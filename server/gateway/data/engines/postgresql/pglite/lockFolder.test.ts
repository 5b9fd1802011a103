import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createFolder } from "../../../../cli/testing/createFolder.ts";
import { lockFolder } from "./lockFolder.ts";

const deadPid = () => String(spawnSync(process.execPath, ["--version"]).pid);

test("a running holder is named", () => {
  const { path } = createFolder({ "db.lock": String(process.ppid) });
  expect(() => lockFolder(path("db"))).toThrow(`is in use by process ${process.ppid}`);
});

test.each([
  ["a process that died", () => ({ "db.lock": deadPid() })],
  [
    "one that died as it cleared another's",
    () => ({ "db.lock": "", "db.lock.clearing": deadPid() }),
  ],
  ["the last run in a container", () => ({ "db.lock": String(process.pid) })],
  ...(process.platform === "linux"
    ? [["one whose id is another's by now", () => ({ "db.lock": `${process.ppid} boot/1` })]]
    : []),
])("the lock of %s clears itself", (_, files) => {
  const { root, path } = createFolder(files());
  lockFolder(path("db"))();
  expect(readdirSync(root)).toEqual([]);
});

test("of processes that find a stale lock together, one gets it, every time", async () => {
  const { path, write } = createFolder();
  const program = `
    import { lockFolder } from ${JSON.stringify(join(import.meta.dirname, "lockFolder.ts"))};
    process.on("message", (folder) => {
      try { lockFolder(folder); process.send("held"); } catch (error) { process.send(error.name); }
    });`;
  const rivals = [1, 2, 3].map(() =>
    spawn(process.execPath, ["--import=tsx", "--input-type=module", "--eval", program], {
      stdio: ["ignore", "ignore", "inherit", "ipc"],
    }),
  );
  onTestFinished(() => rivals.forEach((rival) => rival.kill()));
  const stale = deadPid();
  for (let round = 0; round < 100; round++) {
    write(`${round}.lock`, stale);
    const outcomes = await Promise.all(
      rivals.map((rival) => (rival.send(path(String(round))), once(rival, "message"))),
    );
    expect(outcomes.map(([outcome]) => outcome).sort()).toEqual([
      "SetupError",
      "SetupError",
      "held",
    ]);
  }
});
