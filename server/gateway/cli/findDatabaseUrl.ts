import { relative, resolve } from "node:path";
import { envVariable } from "../model/config/loadEnvFile.ts";
import { findDatasourceUrl } from "../model/datamodel/findDatasourceUrl.ts";
import type { SchemaFile } from "../model/datamodel/readSchemaFiles.ts";
import type { FullConfig } from "../startup/parseConfig.ts";
import { envFiles } from "./loadSettings.ts";
import { warn } from "./report.ts";

/**
 * The database of a command whose flags name none: `DATABASE_URL`, else the URL of the Prisma
 * config, else that of the schema's datasource.
 */
export function findDatabaseUrl(
  config: FullConfig | undefined,
  prismaConfigUrl: string | undefined,
  files: readonly SchemaFile[],
): string | undefined {
  const usual = read("DATABASE_URL");
  if (config?.database.embeddedDir) {
    // A .env file meant for Prisma 5 or 6 must not switch a gateway away from its embedded
    // database.
    const path = envFiles.pathOf("DATABASE_URL");
    const isPrismas = usual && path && path !== resolve(".env");
    if (isPrismas) {
      warn(
        `${relative(process.cwd(), path)}: DATABASE_URL does not replace the config's ` +
          `database.embeddedDir. To have it do so, set it in .env.`,
      );
    }
    return (!isPrismas && usual) || prismaConfigUrl || undefined;
  }

  const { variable, text } = findDatasourceUrl(files);
  const own = variable ? read(variable) : text;
  if (usual && own && own !== usual)
    warn(`DATABASE_URL is used in place of the schema's ${variable ?? "url"}.`);
  return usual ?? (prismaConfigUrl || own || undefined);
}

function read(name: string): string | undefined {
  return envVariable(process.env, name)?.trim() || undefined;
}
