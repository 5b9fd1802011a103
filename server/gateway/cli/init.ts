import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { findPrismaProject } from "../model/config/findPrismaProject.ts";
import { buildDatamodel } from "../model/datamodel/buildDatamodel.ts";
import { readSchemaFiles } from "../model/datamodel/readSchemaFiles.ts";
import { findOwnClient } from "../tools/generate/findOwnClient.ts";
import { findCodegen } from "../tools/generate/loadCodegen.ts";
import { CODEGEN, starterConfig, starterOperation } from "../tools/generate/starterFiles.ts";
import { installCommand, TOOLS } from "../tools/generate/tools.ts";
import { CLIENT_FOLDER } from "../tools/generate/writeClientTypes.ts";
import { findConfig } from "./loadProject.ts";
import { loadSettings } from "./loadSettings.ts";
import type { Flags } from "./parseCommandLine.ts";
import { say } from "./report.ts";

export async function init(flags: Flags): Promise<void> {
  const root = process.cwd();
  const fromRoot = (path: string): string => relative(root, path).replaceAll(sep, "/");
  const create = (path: string, text: string): boolean => {
    const isNew = !existsSync(path);
    if (isNew) {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text, { flag: "wx" });
    }
    say(isNew ? `Wrote ${fromRoot(path)}` : `Kept ${fromRoot(path)}, which was there already`);
    return isNew;
  };

  const { schema } = await loadSettings({ config: undefined, schema: flags.schema });
  const files = readSchemaFiles(schema ?? (await findPrismaProject(root)).schema);
  const datamodel = buildDatamodel(files);
  const own = findOwnClient(files);
  const config = starterConfig(datamodel, {
    client: `./${fromRoot(join(own?.folder ?? CLIENT_FOLDER, "client.js"))}`,
    schema: flags.schema && (fromRoot(flags.schema) || "."),
  });
  const operation = starterOperation(datamodel);

  const isConfigNew = create(findConfig({}) ?? "trellis.config.ts", config);
  const isCodegenNew = create(findCodegen(root) ?? "codegen.ts", CODEGEN);
  // Under a config of the user's, the operation might not fit, or might not be found.
  const hasOperation =
    isConfigNew && isCodegenNew && operation && create("src/operations.graphql", operation.text);

  const install = installCommand([...TOOLS.hooks, ...(own ? [] : TOOLS.clientTypes)]);
  const steps = [
    install,
    isConfigNew && `In trellis.config.ts, give ${operation?.model ?? "a model"}  read: true`,
    `npx trellis generate${hasOperation ? `, which writes the hook use${operation.name}Query` : ""}`,
  ].filter(Boolean);
  say(["\nNext:", ...steps.map((step, index) => `  ${index + 1}. ${step}`)].join("\n"));
  if (isCodegenNew && existsSync("schema.graphql")) {
    say("\nThat replaces schema.graphql. To keep yours, give codegen.ts another `schema`.");
  }
}
