import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { ROOT } from "./setup/run.js";
import { buildPage, generatePrismaTypes, installPackages } from "./setup/steps.js";

installPackages();
generatePrismaTypes();
buildPage();
// Vite must hear of the same PORT as the server.
if (existsSync(resolve(ROOT, ".env"))) process.loadEnvFile(resolve(ROOT, ".env"));

const children = [
  ["--import=tsx", "server/gateway/cli/main.ts", "generate", "--watch"],
  [
    "node_modules/tsx/dist/cli.mjs",
    "watch",
    "--clear-screen=false",
    "--include=prisma/schema.prisma",
    "--include=prisma/migrations/**/*.sql",
    "server/app/main.ts",
  ],
  ["node_modules/vite/bin/vite.js", "web", "--clearScreen=false"],
].map((args) =>
  spawn(process.execPath, args, { cwd: ROOT, stdio: ["ignore", "inherit", "inherit"] }),
);

// The three end together: on a signal, or when one of them gives up.
const exits = children.map((child) => once(child, "exit"));
const signalled = Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
process.exitCode = await Promise.race([signalled.then(() => 0), Promise.race(exits).then(() => 1)]);
for (const child of children) child.kill();
await Promise.all(exits);
