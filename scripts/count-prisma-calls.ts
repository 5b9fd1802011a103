// Counts the Prisma calls of apps that are kept outside this project, and lists those that use a
// feature which ctx.db refuses:
//
//   npx tsx scripts/count-prisma-calls.ts FOLDER...
//
// Each folder must hold its Prisma schema. Calls are found by their syntax, and ctx.db itself is
// asked about each feature. An argument that is built outside its file, or by a function, is not seen.
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { parseArgs } from "node:util";
import { buildDatamodel } from "../server/gateway/model/datamodel/buildDatamodel.ts";
import { readSchemaFiles } from "../server/gateway/model/datamodel/readSchemaFiles.ts";
import { findCalls } from "./prismaCalls/findCalls.ts";
import { openProbe } from "./prismaCalls/openProbe.ts";

const SKIPPED = /^(node_modules|generated|dist|build|\..*)$/;
/** What makes, connects or extends a client. The gateway does that for itself. */
const SETUP = /^\$(connect|disconnect|on|use|extends)$/;

const { positionals: folders } = parseArgs({ allowPositionals: true });
if (folders.length === 0) {
  console.error("Usage: count-prisma-calls.ts FOLDER...");
  process.exit(2);
}
const probe = await openProbe();
try {
  for (const folder of folders) await count(folder);
} finally {
  await probe.close();
}

async function count(folder: string): Promise<void> {
  const files = filesIn(folder);
  const models = files
    .filter((path) => path.endsWith("schema.prisma"))
    .flatMap((path) => [...buildDatamodel(readSchemaFiles(path)).models.values()]);
  if (models.length === 0) throw new Error(`${folder} has no schema.prisma with a model.`);

  const totals = { calls: 0, refused: 0, setup: 0 };
  for (const path of files.filter((path) => /(?<!\.d)\.[cm]?tsx?$/.test(path))) {
    for (const { line, method, features } of findCalls(path, readFileSync(path, "utf8"), models)) {
      const place = `${relative(folder, path)}:${line}`;
      if (SETUP.test(method)) {
        totals.setup++;
        console.log(`set-up   ${place}: ${method}`);
        continue;
      }
      totals.calls++;
      const refused = new Set<string>();
      for (const feature of features)
        if (!(await probe.accepts(feature))) refused.add(feature.join(" "));
      if (refused.size === 0) continue;
      totals.refused++;
      process.exitCode = 1;
      console.log(`refused  ${place}: ${[...refused].join(", ")}`);
    }
  }
  const { calls, refused, setup } = totals;
  console.log(`${folder}: ${refused} of ${calls} calls refused, beside ${setup} of set-up`);
}

function filesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return SKIPPED.test(entry.name) ? [] : filesIn(path);
    return entry.isFile() ? [path] : [];
  });
}
