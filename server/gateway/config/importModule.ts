import { sep } from "node:path";
import { createJiti } from "jiti";
import { messageOf } from "../errors/messageOf.ts";
import { SetupError } from "../errors/SetupError.ts";
import { readTextFile } from "../datamodel/readTextFile.ts";

export interface ImportedModule {
  value: unknown;
  /** The project's own files that it was made from, itself included. */
  files: string[];
}

/**
 * Evaluates a TypeScript or JavaScript file afresh, on a Node that cannot strip types.
 *
 * @param provided Modules that it gets in place of whatever is installed under their names.
 */
export async function importModule(
  path: string,
  provided: Record<string, unknown>,
): Promise<ImportedModule> {
  const jiti = createJiti(path, { virtualModules: provided, tsconfigPaths: true, fsCache: false });
  const cached = new Set(Object.keys(jiti.cache));
  const isNew = (file: string): boolean =>
    !cached.has(file) && !file.includes(`${sep}node_modules${sep}`);
  try {
    const exports = (await jiti.evalModule(readTextFile(path), {
      filename: path,
      async: true,
      forceTranspile: true,
    })) as { default?: unknown };
    return { value: exports.default, files: [path, ...Object.keys(jiti.cache).filter(isNew)] };
  } catch (error) {
    throw new SetupError(`Cannot load ${path}: ${messageOf(error)}`, { cause: error });
  } finally {
    for (const file of Object.keys(jiti.cache).filter(isNew))
      Reflect.deleteProperty(jiti.cache, file);
  }
}
