import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { messageOf } from "../../errors/messageOf.ts";
import { SetupError } from "../../errors/SetupError.ts";
import {
  hasDatasource,
  isPrisma8Config,
  prisma8Refusal,
  refuseContractIn,
} from "../datamodel/prisma8.ts";
import { readSchemaFiles } from "../datamodel/readSchemaFiles.ts";
import { readTextFile } from "../datamodel/readTextFile.ts";
import { importModule } from "./importModule.ts";

export interface PrismaProject {
  schema: string;
  /** The database URL from prisma.config.ts. */
  databaseUrl?: string;
}

interface PrismaConfig {
  schema?: string;
  datasource?: { url?: string };
}

/**
 * The names of Prisma's config, in order. Prisma 7 prefers `prisma7.config`, which leaves
 * `prisma.config` to a Prisma 8 in the same project.
 */
const CONFIG_FILES = [
  ...["prisma7.config", ".config/prisma7"],
  ...["prisma.config", ".config/prisma"],
].flatMap((stem) => ["ts", "mts", "cts", "js", "mjs", "cjs"].map((type) => `${stem}.${type}`));
const USUAL_PLACES = ["prisma/schema.prisma", "schema.prisma", "prisma/schema"];
const CONTRACT_FOLDERS = ["prisma", "src/prisma", "src", "."];

/**
 * Replaces `prisma/config`, whose `env` throws for an unset variable. Printing the SDL needs none.
 */
const prismaConfig = {
  defineConfig: (config: unknown): unknown => config,
  env: (name: string): string | undefined => process.env[name],
};
const PROVIDED = {
  "prisma/config": prismaConfig,
  "@prisma/config": prismaConfig,
  "@prisma/prisma7/config": prismaConfig,
  "dotenv/config": {},
};

/** Looks for the schema where Prisma 5, 6 and 7 do. */
export async function findPrismaProject(root: string): Promise<PrismaProject> {
  const configFile = findPrismaConfig(root);
  if (configFile && isPrisma8Config(readTextFile(configFile))) {
    // A project that is on its way to Prisma 8 may still have its older schema.
    const schema = findUsualSchema(root);
    if (schema && hasDatasource(readSchemaFiles(schema))) return { schema };
    throw prisma8Refusal(configFile);
  }

  const config = (configFile && (await importModule(configFile, PROVIDED)).value) as
    PrismaConfig | undefined;
  const schema = config?.schema ? resolve(configFile!, "..", config.schema) : findUsualSchema(root);
  if (schema) return { schema, databaseUrl: config?.datasource?.url };

  const previewConfig = firstIn(root, ["prisma-next.config.ts"]);
  if (previewConfig) throw prisma8Refusal(previewConfig);
  for (const folder of CONTRACT_FOLDERS) refuseContractIn(resolve(root, folder));
  throw new SetupError(
    `Found no Prisma schema in ${root}. Name one with --schema, or as the config's schema.`,
  );
}

export function findPrismaConfig(root: string): string | undefined {
  return firstIn(root, CONFIG_FILES);
}

/** The schema of a project whose Prisma config names none. */
export function findUsualSchema(root: string): string | undefined {
  const manifest = firstIn(root, ["package.json"]);
  const named = manifest && schemaNamedIn(manifest);
  return named ? resolve(root, named) : firstIn(root, USUAL_PLACES);
}

function firstIn(root: string, paths: readonly string[]): string | undefined {
  return paths.map((path) => resolve(root, path)).find((path) => existsSync(path));
}

function schemaNamedIn(manifest: string): string | undefined {
  try {
    return (JSON.parse(readTextFile(manifest)) as { prisma?: PrismaConfig }).prisma?.schema;
  } catch (error) {
    throw new SetupError(`Cannot read ${manifest}: ${messageOf(error)}`);
  }
}
