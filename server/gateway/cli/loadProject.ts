import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { SetupError } from "../errors/SetupError.ts";
import { findPrismaProject } from "../model/config/findPrismaProject.ts";
import { buildDatamodel } from "../model/datamodel/buildDatamodel.ts";
import type { Column } from "../model/datamodel/Datamodel.ts";
import { readSchemaFiles } from "../model/datamodel/readSchemaFiles.ts";
import { type FullBlueprint, buildBlueprint, loadDatamodel } from "../startup/buildBlueprint.ts";
import { exploreConfig } from "./exploreConfig.ts";
import { findDatabaseUrl } from "./findDatabaseUrl.ts";
import { loadSettings } from "./loadSettings.ts";
import type { Flags } from "./parseCommandLine.ts";

/** A loaded project, as the commands work with it. */
export interface Project {
  blueprint: FullBlueprint;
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

/**
 * Loads the config and the Prisma schema, and builds the blueprint.
 *
 * @param onSource Called with each file that is read, even a broken one, and the schema's folder.
 */
export async function loadProject(
  flags: Flags,
  onSource?: (path: string) => void,
): Promise<Project> {
  const paths = { config: findConfig(flags), schema: flags.schema };
  const { config, root, schema } = await loadSettings(paths, onSource);
  const prisma = schema ? { schema } : await findPrismaProject(root);
  onSource?.(prisma.schema);
  const files = readSchemaFiles(prisma.schema);
  const databaseUrl = flags["database-url"] ?? findDatabaseUrl(config, prisma.databaseUrl, files);
  if (config)
    return {
      blueprint: buildBlueprint(loadDatamodel(files, config), config),
      root,
      databaseUrl,
    };

  const datamodel = buildDatamodel(files);
  const canWrite = flags.write === true || !databaseUrl;
  const explored = exploreConfig(datamodel, canWrite);
  const exploring = { hidden: explored.hidden, canWrite };
  return {
    blueprint: buildBlueprint(datamodel, explored.config),
    root,
    databaseUrl,
    exploring,
  };
}
