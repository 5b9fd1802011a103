import { printSdl } from "../api/schema/printSdl.ts";
import { nameOf } from "../model/datamodel/Datamodel.ts";
import { loadProject } from "./loadProject.ts";
import type { Flags } from "./parseCommandLine.ts";
import { say } from "./report.ts";

export async function schema(flags: Flags): Promise<void> {
  const { blueprint, exploring } = await loadProject({ ...flags, write: true });
  if (exploring) {
    const hidden = exploring.hidden.map(nameOf).join(", ") || "none";
    say(`Exploring: every model is served. Columns that look secret are hidden: ${hidden}.`);
  }
  process.stdout.write(printSdl(blueprint.schema));
}
