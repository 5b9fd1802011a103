import { resolve } from "node:path";
import type { Blueprint } from "../Blueprint.ts";
import type { GeneratedFile } from "../generate/GeneratedFile.ts";
import { type Codegen, loadCodegen } from "../generate/loadCodegen.ts";
import { printSdl } from "../schema/printSdl.ts";
import { loadProject, requireConfig } from "./loadProject.ts";
import type { Flags } from "./parseCommandLine.ts";

export interface Plan {
  blueprint: Blueprint;
  root: string;
  codegen: Codegen | undefined;
  sdl: GeneratedFile;
  /** None without a codegen.ts. It rejects if an operation does not fit the SDL. */
  hooks: () => Promise<GeneratedFile[]>;
}

/** What the committed files should hold: `generate` writes it, and `check` compares it. */
export async function planFiles(flags: Flags, onSource?: (path: string) => void): Promise<Plan> {
  requireConfig(flags);
  const { blueprint, root } = await loadProject(flags, onSource);
  const codegen = await loadCodegen(root, onSource);
  const text = printSdl(blueprint.schema);
  return {
    blueprint,
    root,
    codegen,
    sdl: { path: codegen?.sdlPath ?? resolve(root, "schema.graphql"), text },
    hooks: async () =>
      codegen ? (await import("../generate/generateHooks.ts")).generateHooks(codegen, text) : [],
  };
}
