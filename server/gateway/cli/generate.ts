import { once } from "node:events";
import { dirname, join, relative } from "node:path";
import { findPrismaProject } from "../model/config/findPrismaProject.ts";
import { readSchemaFiles } from "../model/datamodel/readSchemaFiles.ts";
import { generateClient } from "../tools/generate/generateClient.ts";
import { isUpToDate, replaceFiles } from "../tools/generate/GeneratedFile.ts";
import { requireConfig } from "./loadProject.ts";
import { loadSettings } from "./loadSettings.ts";
import type { Flags } from "./parseCommandLine.ts";
import { planFiles } from "./planFiles.ts";
import { report, say } from "./report.ts";
import { type SourceWatcher, watchSources } from "./watchSources.ts";

export async function generate(flags: Flags): Promise<void> {
  const configPath = requireConfig(flags);
  const root = dirname(configPath);
  let clientSource: string | undefined;

  async function run(watcher?: SourceWatcher): Promise<void> {
    const schemaPath = await findSchema(configPath, watcher?.add);
    watcher?.add(schemaPath);
    const files = readSchemaFiles(schemaPath);
    // The client comes first, since a config may import its enums.
    if (JSON.stringify(files) !== clientSource) await generateClient(root, schemaPath, files);
    clientSource = JSON.stringify(files);

    watcher?.add(join(root, "codegen.ts"));
    const plan = await planFiles(flags, watcher?.add);
    for (const glob of plan.codegen?.documents ?? []) watcher?.addGlob(root, glob);
    const planned = [plan.sdl, ...plan.types, ...(await plan.hooks())];
    const stale = planned.filter((file) => !isUpToDate(file));
    replaceFiles(stale);
    const names = stale.map(({ path }) => relative(process.cwd(), path));
    say(names.length > 0 ? `Wrote ${names.join(", ")}` : "The generated files are current.");
  }

  if (!flags.watch) return run();

  const signalled = Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
  const attempt = async (): Promise<void> => {
    await run(watcher).catch(report);
    say("Watching for changes.");
  };
  const watcher = watchSources(() => void (running = running.then(attempt)));
  let running = attempt();
  await signalled;
  watcher.close();
  await running;
}

async function findSchema(configPath: string, onSource?: (path: string) => void): Promise<string> {
  const root = dirname(configPath);
  const usual = async (): Promise<string> => (await findPrismaProject(root)).schema;
  try {
    const { schema } = await loadSettings({ config: configPath }, onSource);
    return schema ?? (await usual());
  } catch (error) {
    // The config may import the client that is about to be generated. Any other fault will be
    // reported when the config is loaded again.
    return usual().catch(() => Promise.reject(error as Error));
  }
}
