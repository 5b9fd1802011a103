import { chmodSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { ROOT, run } from "./setup/run.js";

// The compiler leaves the output of a deleted source in place, and it would be published.
rmSync(resolve(ROOT, "dist"), { recursive: true, force: true });
const tsc = [process.execPath, "node_modules/typescript/bin/tsc"];
run("Building the package", [...tsc, "--project", "tsconfig.build.json"]);
chmodSync(resolve(ROOT, "dist/cli/main.js"), 0o755);
