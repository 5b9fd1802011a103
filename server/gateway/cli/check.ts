import { existsSync } from "node:fs";
import { relative } from "node:path";
import { SetupError } from "../errors/SetupError.ts";
import { buildRoutes } from "../features/rest/buildRoutes.ts";
import { compareSchemas } from "../tools/generate/compareSchemas.ts";
import { isUpToDate } from "../tools/generate/GeneratedFile.ts";
import type { Flags } from "./parseCommandLine.ts";
import { planFiles } from "./planFiles.ts";
import { say } from "./report.ts";

export async function check(flags: Flags): Promise<void> {
  const plan = await planFiles(flags);
  const faults: string[] = [];
  const note = (error: unknown): [] => {
    if (!(error instanceof SetupError)) throw error;
    faults.push(error.message);
    return [];
  };

  const hooks = await plan.hooks().catch(note);
  const { config, schema } = plan.blueprint;
  try {
    if (config.rest) buildRoutes(schema, config.rest, plan.root);
  } catch (error) {
    note(error);
  }
  for (const { path } of [plan.sdl, ...plan.types, ...hooks].filter((file) => !isUpToDate(file))) {
    const state = existsSync(path) ? "stale" : "missing";
    faults.push(`${relative(process.cwd(), path)} is ${state}. Run trellis generate.`);
  }

  if (flags.against) {
    const changes = await compareSchemas(flags.against, plan.sdl.text);
    for (const { level, message } of changes) {
      process.stdout.write(`${level.padEnd(9)}  ${message}\n`);
    }
    const { length } = changes.filter(({ level }) => level === "breaking");
    if (length > 0) faults.push(`Breaking changes since ${flags.against}: ${length}.`);
    else say(`No breaking change since ${flags.against}.`);
  }

  if (faults.length > 0) throw new SetupError(faults.join("\n"));
  say("The generated files are current.");
}
