import { readdirSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import { SetupError } from "../../errors/SetupError.ts";
import { refuseContract, refuseContractIn } from "./prisma8.ts";
import { readTextFile } from "./readTextFile.ts";

export interface SchemaFile {
  /** As errors show it. */
  path: string;
  text: string;
  /** The text as it was written, if `modernize` has rewritten it. */
  original?: string;
}

/** Reads one file, or every `.prisma` file below a folder. */
export function readSchemaFiles(path: string): SchemaFile[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new SetupError(`There is no Prisma schema at ${shown(path)}.`);

  const paths = stats.isDirectory() ? schemaFilesIn(path) : [path];
  if (paths.length === 0) {
    refuseContractIn(shown(path));
    throw new SetupError(`${shown(path)} holds no .prisma file.`);
  }
  const files = paths.map((file) => ({ path: shown(file), text: readTextFile(file) }));
  refuseContract(files);
  return files;
}

function schemaFilesIn(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.name.startsWith(".") || entry.name === "node_modules") return [];
      if (entry.isDirectory()) return isGeneratedClient(path) ? [] : schemaFilesIn(path);
      return entry.name.endsWith(".prisma") ? [path] : [];
    });
}

/** Whether a folder is the output of `prisma-client-js`, which holds a copy of the schema. */
function isGeneratedClient(folder: string): boolean {
  const names = readdirSync(folder);
  return names.includes("schema.prisma") && names.includes("index.d.ts");
}

function shown(path: string): string {
  const fromHere = relative(process.cwd(), path);
  return fromHere.startsWith("..") ? path : fromHere || ".";
}
