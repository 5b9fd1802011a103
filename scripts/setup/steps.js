// These run before anything is installed, so they import only from Node and this folder.
import { spawnSync } from "node:child_process";
import { isStale } from "./isStale.js";
import { ROOT, run } from "./run.js";

const NODE = process.execPath;

/** @returns {void} */
export function installPackages() {
  // npm writes this file last, so an install that was interrupted counts as none.
  if (!isStale("node_modules/.package-lock.json", ["package-lock.json"])) return;
  // Unlike `npm ci`, this keeps what is there, and with it a compiled SQLite.
  const flags = ["--no-save", "--ignore-scripts", "--include=dev", "--no-audit", "--no-fund"];
  // Some development tools ask for a newer Node than they need, at the length of a screen or two.
  run("Installing packages", ["npm", "install", ...flags, "--loglevel=error"]);
}

/** @returns {void} */
export function buildSqlite() {
  const probe = 'new (require("better-sqlite3"))(":memory:")';
  if (spawnSync(NODE, ["--eval", probe], { cwd: ROOT }).status === 0) return;
  const command = ["npm", "rebuild", "better-sqlite3", "--ignore-scripts=false"];
  run("Building better-sqlite3 (once, for a minute or two)", command, { JOBS: "max" });
}

/** @returns {void} */
export function generatePrismaTypes({ force = false } = {}) {
  const inputs = ["prisma/schema.prisma", "package-lock.json"];
  if (!force && !isStale("prisma/generated/client.ts", inputs)) return;
  run("Generating Prisma's types", [NODE, "node_modules/prisma/build/index.js", "generate"], {
    // Prisma downloads its schema engine unless it is given one, though `generate` never runs it.
    PRISMA_SCHEMA_ENGINE_BINARY: NODE,
    CHECKPOINT_DISABLE: "1",
  });
}

/** @returns {void} */
export function buildPage() {
  const inputs = ["web/src", "web/index.html", "web/vite.config.ts", "package-lock.json"];
  if (!isStale("web/dist/index.html", inputs)) return;
  const command = [NODE, "node_modules/vite/bin/vite.js", "build", "web", "--logLevel=warn"];
  run("Building the web page", command, { NODE_ENV: "production" });
}
