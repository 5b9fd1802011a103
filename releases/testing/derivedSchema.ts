import { readFileSync } from "node:fs";
import { join } from "node:path";
import { drawBlueprint, loadDatamodel } from "../../server/gateway/Blueprint.ts";
import { parseConfig } from "../../server/gateway/config/parseConfig.ts";

const EVERYTHING = { read: true, create: true, update: true, delete: true, subscriptions: true };

/** All that the gateway derives from `names.prisma`. */
export function derivedSchema() {
  const path = join(import.meta.dirname, "names.prisma");
  const text = readFileSync(path, "utf8");
  const names = Array.from(text.matchAll(/^model (\w+)/gm), ([, name]) => name);
  const config = parseConfig({
    models: Object.fromEntries(names.map((name) => [name, EVERYTHING])),
  });
  return drawBlueprint(loadDatamodel([{ path, text }], config), config).schema;
}
