import { spawnSync } from "node:child_process";
import { isStale } from "./setup/isStale.js";
import { ROOT, run } from "./setup/run.js";
import { generatePrismaTypes, installPackages } from "./setup/steps.js";

installPackages();
if (isStale("bench/node_modules/.package-lock.json", ["bench/package-lock.json"])) {
  run("Installing PostGraphile and Node 24", [
    "npm",
    "ci",
    "--prefix",
    "bench",
    "--loglevel=error",
  ]);
}
generatePrismaTypes({ schema: "bench/schema.prisma" });
run("Building the gateway", ["npm", "run", "-s", "build"]);

const args = ["bench/run.ts", ...process.argv.slice(2)];
const { status } = spawnSync("bench/node_modules/.bin/node", args, { cwd: ROOT, stdio: "inherit" });
process.exitCode = status ?? 1;
