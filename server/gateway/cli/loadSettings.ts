import { dirname, resolve } from "node:path";
import { SetupError } from "../errors/SetupError.ts";
import * as gateway from "../index.ts";
import { findEnvFiles } from "../model/config/findEnvFiles.ts";
import { importModule } from "../model/config/importModule.ts";
import { isEnvFile } from "../model/config/loadEnvFile.ts";
import { type FullConfig, parseConfig } from "../startup/parseConfig.ts";
import * as wire from "../wire/index.ts";
import { EnvFiles } from "./EnvFiles.ts";
import { warn } from "./report.ts";

export interface ProjectSettings {
  config: FullConfig | undefined;
  /** The folder from which the config's paths are read. */
  root: string;
  /** The path of the Prisma schema, if the flag or the config names one. */
  schema: string | undefined;
}

export const envFiles = new EnvFiles(process.env);

/**
 * The schema path of the last load. Assuming it again usually saves evaluating the config twice.
 */
let lastSchema: string | undefined;

/**
 * Reads the .env files into the environment, and then the config. Every command starts here, so
 * that all see the same variables.
 *
 * @param onSource Called with each file that is read, or would be if it were there.
 */
export async function loadSettings(
  paths: { config: string | undefined; schema?: string | undefined },
  onSource?: (path: string) => void,
): Promise<ProjectSettings> {
  const root = paths.config ? dirname(paths.config) : process.cwd();
  const envPathsFor = (schema?: string): string[] => [
    ...new Set([resolve(".env"), ...findEnvFiles(root, schema)]),
  ];
  const loadWith = async (envPaths: string[]): Promise<FullConfig | undefined> => {
    for (const path of envPaths) onSource?.(path);
    envFiles.load(envPaths).forEach(warn);
    return paths.config === undefined ? undefined : loadConfig(paths.config, onSource);
  };

  const flagged = paths.schema && resolve(paths.schema);
  const assumed = envPathsFor(flagged ?? lastSchema);
  const config = await loadWith(assumed);
  const schema = flagged ?? (config?.schema && resolve(root, config.schema));
  lastSchema = schema;
  // A config reads the environment, and may also name a schema that has a .env beside it.
  const actual = envPathsFor(schema);
  for (const path of actual) onSource?.(path);
  const isSame = String(actual.filter(isEnvFile)) === String(assumed.filter(isEnvFile));
  return { config: isSame ? config : await loadWith(actual), root, schema };
}

async function loadConfig(path: string, onSource?: (path: string) => void): Promise<FullConfig> {
  // A config must import this very copy of the gateway, or its error classes and its builder would
  // not be ours.
  const provided = { "trellis-gateway": gateway, "trellis-gateway/wire": wire };
  const { value } = await importModule(path, provided, onSource);
  if (value === undefined) throw new SetupError(`${path} has no default export.`);
  return parseConfig(value);
}
