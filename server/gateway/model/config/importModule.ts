import { sep } from "node:path";
import { createJiti } from "jiti";
import { messageOf } from "../../errors/messageOf.ts";
import { SetupError } from "../../errors/SetupError.ts";
import { readTextFile } from "../datamodel/readTextFile.ts";

/**
 * Evaluates a TypeScript or JavaScript file afresh, on a Node that cannot strip types. The value
 * is its default export.
 *
 * @param provided Modules that it gets in place of whatever is installed under their names.
 * @param onFile Called with each project file that is read, even if the import fails.
 */
export async function importModule(
  path: string,
  provided: Record<string, unknown>,
  onFile?: (path: string) => void,
): Promise<{ value: unknown }> {
  const options = { virtualModules: provided, tsconfigPaths: true, fsCache: false };
  const compiler = createJiti(path, options);
  const jiti = createJiti(path, {
    ...options,
    transform({ filename = path, ...rest }) {
      if (isNew(filename)) onFile?.(filename);
      return { code: compiler.transform({ ...rest, filename, source: readTextFile(filename) }) };
    },
  });
  const cached = new Set(Object.keys(jiti.cache));
  const isNew = (file: string): boolean =>
    !cached.has(file) && !file.includes(`${sep}node_modules${sep}`);
  try {
    const exports = (await jiti.evalModule(readTextFile(path), {
      filename: path,
      async: true,
      forceTranspile: true,
    })) as { default?: unknown };
    return { value: exports.default };
  } catch (error) {
    throw new SetupError(`Cannot load ${path}: ${messageOf(error)}`, { cause: error });
  } finally {
    for (const file of Object.keys(jiti.cache).filter(isNew)) {
      onFile?.(file);
      Reflect.deleteProperty(jiti.cache, file);
    }
  }
}
