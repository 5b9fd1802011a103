import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { ROOT, run } from "./setup/run.js";
import { generatePrismaTypes, installPackages } from "./setup/steps.js";

installPackages();
generatePrismaTypes({ force: true });

console.error("Printing schema.graphql…");
const printed = spawnSync(
  process.execPath,
  ["--import", "tsx", "server/gateway/cli/main.ts", "schema"],
  { cwd: ROOT, stdio: ["ignore", "pipe", "inherit"], maxBuffer: Infinity },
);
if (printed.status !== 0) process.exit(1);
writeFileSync(resolve(ROOT, "schema.graphql"), printed.stdout);

run("Generating the hooks", [process.execPath, "node_modules/@graphql-codegen/cli/esm/bin.js"]);
