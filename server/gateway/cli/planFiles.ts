import { resolve } from "node:path";
import { printSdl } from "../api/schema/printSdl.ts";
import type { FullBlueprint } from "../startup/buildBlueprint.ts";
import type { GeneratedFile } from "../tools/generate/GeneratedFile.ts";
import { type Codegen, loadCodegen } from "../tools/generate/loadCodegen.ts";
import { HIDDEN_FILE, printHiddenTypes } from "../tools/generate/printHiddenTypes.ts";
import { loadProject, requireConfig } from "./loadProject.ts";
import type { Flags } from "./parseCommandLine.ts";

export interface FilePlan {
  blueprint: FullBlueprint;
  root: string;
  codegen: Codegen | undefined;
  sdl: GeneratedFile;
  /** The types of what the policies hide, under `strictDb`. */
  types: GeneratedFile[];
  /**
   * Generates the hooks, if there is a codegen.ts. It rejects if an operation does not fit the SDL.
   */
  hooks: () => Promise<GeneratedFile[]>;
}

/** What the committed files should hold: `generate` writes it, and `check` compares it. */
export async function planFiles(
  flags: Flags,
  onSource?: (path: string) => void,
): Promise<FilePlan> {
  requireConfig(flags);
  const { blueprint, root } = await loadProject(flags, onSource);
  const codegen = await loadCodegen(root, onSource);
  const text = printSdl(blueprint.schema);
  const { config, datamodel, policies } = blueprint;
  return {
    blueprint,
    root,
    codegen,
    sdl: { path: codegen?.sdlPath ?? resolve(root, "schema.graphql"), text },
    types: config.strictDb
      ? [{ path: resolve(root, HIDDEN_FILE), text: printHiddenTypes(datamodel, policies) }]
      : [],
    hooks: async () =>
      codegen
        ? (await import("../tools/generate/generateHooks.ts")).generateHooks(codegen, text)
        : [],
  };
}
