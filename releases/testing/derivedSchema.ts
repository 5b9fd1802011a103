import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildBlueprint, loadDatamodel } from "../../server/gateway/startup/buildBlueprint.ts";
import { parseConfig } from "../../server/gateway/startup/parseConfig.ts";

const EVERYTHING = { read: true, create: true, update: true, delete: true, subscriptions: true };

/** All that the gateway derives from `names.prisma`. */
export function derivedSchema() {
  const path = join(import.meta.dirname, "names.prisma");
  const text = readFileSync(path, "utf8");
  const names = Array.from(text.matchAll(/^model (\w+)/gm), ([, name]) => name);
  const config = parseConfig({
    models: Object.fromEntries(names.map((name) => [name, EVERYTHING])),
  });
  return buildBlueprint(loadDatamodel([{ path, text }], config), config).schema;
}
