import { existsSync } from "node:fs";
import { join } from "node:path";
import { SetupError } from "../../errors/SetupError.ts";
import type { SchemaFile } from "./readSchemaFiles.ts";
import { readTextFile } from "./readTextFile.ts";

/**
 * The header by which Prisma's tools recognize a Prisma 8 schema. Previews were called Prisma Next.
 */
const HEADER = /^\s*\/\/ *use +prisma-(?:8|next)(?!\S)/;
const NEW_BLOCK = /^(?:types|capabilities|namespace +\w+) *\{/m;
/** This pattern and the next skip comment lines. */
const NEW_PACKAGE = /^(?!\s*(?:\/\/|\/?\*)).*["']@prisma(?:-next\/|\/orm-|\/cli-engine["'])/m;
const NEW_CONFIG = /^(?!\s*(?:\/\/|\/?\*)).*\bdefinePrismaConfig\b/m;
const EMITTED_JSON = /^\s*\{[^]*"targetFamily"\s*:/;
const CONTRACT_NAMES = ["contract.prisma", "contract.psl", "contract.ts", "contract.json"];

export function prisma8Refusal(path: string): SetupError {
  return new SetupError(
    `${path} belongs to Prisma 8, whose schema format is not supported. ` +
      `Trellis serves the schemas of Prisma 5, 6 and 7.`,
  );
}

/**
 * Refuses a Prisma 8 contract: its source, in Prisma's language or in TypeScript, or what is
 * emitted from that. One with no header is known by other signs, provided that the schema has no
 * datasource, since no contract has one.
 */
export function refuseContract(files: readonly SchemaFile[]): void {
  const contract =
    files.find(({ text }) => HEADER.test(text)) ??
    (hasDatasource(files) ? undefined : files.find(hasSignsOfContract));
  if (contract) throw prisma8Refusal(contract.path);
}

/** Refuses a folder that has a contract under one of its usual names. */
export function refuseContractIn(folder: string): void {
  const paths = CONTRACT_NAMES.map((name) => join(folder, name)).filter((path) => existsSync(path));
  refuseContract(paths.map((path) => ({ path, text: readTextFile(path) })));
}

/** Whether a config is Prisma 8's, judged by its text: evaluating it needs Prisma 8's packages. */
export function isPrisma8Config(text: string): boolean {
  return NEW_PACKAGE.test(text) || NEW_CONFIG.test(text);
}

export function hasDatasource(files: readonly SchemaFile[]): boolean {
  return files.some(({ text }) => /^\s*datasource\b/m.test(text));
}

function hasSignsOfContract({ path, text }: SchemaFile): boolean {
  if ([NEW_BLOCK, NEW_PACKAGE, EMITTED_JSON].some((sign) => sign.test(text))) return true;
  const emitted = path.replace(/(\.d)?\.\w+$/, "") + ".json";
  return existsSync(emitted) && EMITTED_JSON.test(readTextFile(emitted));
}
