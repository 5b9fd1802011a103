import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { readTextFile } from "../datamodel/readTextFile.ts";
import { messageOf } from "../errors/messageOf.ts";
import { SetupError } from "../errors/SetupError.ts";
import { importModule } from "./importModule.ts";

export interface PrismaProject {
  schema: string;
  /** The one that prisma.config.ts gives. */
  databaseUrl?: string;
}

interface PrismaConfig {
  schema?: string;
  datasource?: { url?: string };
}

const CONFIG_FILES = ["prisma.config", ".config/prisma"].flatMap((stem) =>
  ["ts", "mts", "cts", "js", "mjs", "cjs"].map((extension) => `${stem}.${extension}`),
);
const USUAL_PLACES = ["prisma/schema.prisma", "schema.prisma", "prisma/schema"];

/** The real `env` throws for a variable that is not set, and printing the SDL needs none. */
const prismaConfig = {
  defineConfig: (config: unknown): unknown => config,
  env: (name: string): string | undefined => process.env[name],
};

/** Looks for the schema where Prisma 5, 6 and 7 do. */
export async function findPrismaProject(root: string): Promise<PrismaProject> {
  const firstOf = (paths: string[]): string | undefined =>
    paths.map((path) => resolve(root, path)).find((path) => existsSync(path));

  const configFile = firstOf(CONFIG_FILES);
  const provided = {
    "prisma/config": prismaConfig,
    "@prisma/config": prismaConfig,
    "dotenv/config": {},
  };
  const config = (configFile && (await importModule(configFile, provided)).value) as
    PrismaConfig | undefined;
  const databaseUrl = config?.datasource?.url;
  if (config?.schema) return { schema: resolve(configFile!, "..", config.schema), databaseUrl };

  const manifest = firstOf(["package.json"]);
  const named = manifest && schemaNamedIn(manifest);
  const schema = named ? resolve(root, named) : firstOf(USUAL_PLACES);
  if (!schema)
    throw new SetupError(
      `Found no Prisma schema in ${root}. Name one with --schema, or as the config's schema.`,
    );
  return { schema, databaseUrl };
}

function schemaNamedIn(manifest: string): string | undefined {
  try {
    return (JSON.parse(readTextFile(manifest)) as { prisma?: PrismaConfig }).prisma?.schema;
  } catch (error) {
    throw new SetupError(`Cannot read ${manifest}: ${messageOf(error)}`);
  }
}
