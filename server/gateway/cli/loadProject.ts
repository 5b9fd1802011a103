import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { type Blueprint, drawBlueprint, loadDatamodel } from "../Blueprint.ts";
import { findPrismaProject } from "../config/findPrismaProject.ts";
import { importModule } from "../config/importModule.ts";
import { type Config, parseConfig } from "../config/parseConfig.ts";
import { buildDatamodel } from "../datamodel/buildDatamodel.ts";
import type { Column } from "../datamodel/Datamodel.ts";
import { readSchemaFiles } from "../datamodel/readSchemaFiles.ts";
import { SetupError } from "../errors/SetupError.ts";
import * as gateway from "../index.ts";
import * as wire from "../wire/index.ts";
import { exploreConfig } from "./exploreConfig.ts";
import type { Flags } from "./parseCommandLine.ts";

export interface Project {
  blueprint: Blueprint;
  /** The folder from which the config's paths are read. */
  root: string;
  databaseUrl: string | undefined;
  /** Set when there is no config. */
  exploring?: { hidden: Column[]; canWrite: boolean };
}

/** The config that the flags name, or the project's own unless they name a schema. */
export function findConfig(flags: Flags): string | undefined {
  if (flags.config === undefined) {
    const usual = ["ts", "mts", "js", "mjs"].map((extension) =>
      resolve(`trellis.config.${extension}`),
    );
    return flags.schema === undefined ? usual.find((path) => existsSync(path)) : undefined;
  }
  if (!existsSync(flags.config)) throw new SetupError(`There is no config at ${flags.config}.`);
  return resolve(flags.config);
}

export function requireConfig(flags: Flags): string {
  const path = findConfig(flags);
  if (path) return path;
  throw new SetupError("There is no trellis.config.ts here. Run trellis init to write one.");
}

export async function loadConfig(path: string, onSource?: (path: string) => void): Promise<Config> {
  // A config must use this very copy of the gateway, or its errors and builder would be strangers.
  const provided = { "trellis-gateway": gateway, "trellis-gateway/wire": wire };
  const { value } = await importModule(path, provided, onSource);
  if (value === undefined) throw new SetupError(`${path} has no default export.`);
  return parseConfig(value);
}

/** @param onSource Hears of the config's files and the schema's file or folder, even broken ones. */
export async function loadProject(
  flags: Flags,
  onSource?: (path: string) => void,
): Promise<Project> {
  const configPath = findConfig(flags);
  const root = configPath ? dirname(configPath) : process.cwd();
  const config = configPath ? await loadConfig(configPath, onSource) : undefined;

  const named = flags.schema
    ? resolve(flags.schema)
    : config?.schema && resolve(root, config.schema);
  const prisma = named ? { schema: named } : await findPrismaProject(root);
  const databaseUrl =
    flags["database-url"] || process.env.DATABASE_URL || prisma.databaseUrl || undefined;
  onSource?.(prisma.schema);
  const files = readSchemaFiles(prisma.schema);
  if (config)
    return {
      blueprint: drawBlueprint(loadDatamodel(files, config), config),
      root,
      databaseUrl,
    };

  const datamodel = buildDatamodel(files);
  const canWrite = flags.write === true || !databaseUrl;
  const explored = exploreConfig(datamodel, canWrite);
  const exploring = { hidden: explored.hidden, canWrite };
  return {
    blueprint: drawBlueprint(datamodel, explored.config),
    root,
    databaseUrl,
    exploring,
  };
}
