// These run before anything is installed, so they import only from Node and this folder.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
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
  // package.json denies this script, so that an install from a git URL does not wait for it.
  const command = [
    "npm",
    "run",
    "install",
    "--prefix",
    "node_modules/better-sqlite3",
    "--ignore-scripts=false",
  ];
  run("Building better-sqlite3 (once, for a minute or two)", command, { JOBS: "max" });
}

/**
 * @param {{ schema?: string }} [options] A schema whose first generator is Prisma Client's.
 * @returns {void}
 */
export function generatePrismaTypes({ schema = "prisma/schema.prisma" } = {}) {
  const [, output = ""] =
    /\boutput\s*=\s*"(.*)"/.exec(readFileSync(join(ROOT, schema), "utf8")) ?? [];
  if (!isStale(join(dirname(schema), output, "client.ts"), [schema, "package-lock.json"])) return;
  const command = [NODE, "node_modules/prisma/build/index.js", "generate", "--schema", schema];
  run("Generating Prisma's types", command, {
    // Other generators are found by their commands.
    PATH: `${join(ROOT, "node_modules/.bin")}${delimiter}${process.env.PATH}`,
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
