import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { findPrismaConfig, findUsualSchema } from "./findPrismaProject.ts";
import { isEnvFile } from "./loadEnvFile.ts";

/**
 * The .env files that Prisma 5 and 6 read when they run in `root`, highest priority first: that of
 * the nearest package, then one near the schema. A path with no file is listed if a file there
 * would be read.
 *
 * @param schema The schema's file or folder, if it is not where Prisma would find it.
 */
export function findEnvFiles(root: string, schema?: string): string[] {
  // With a config, Prisma 6 reads none, and neither does Prisma 7.
  if (findPrismaConfig(root)) return [];

  const path = schema ?? findUsualSchema(root);
  const beside = path && dirname(path) !== root ? [dirname(path)] : [];
  const folders = [...beside, join(root, "prisma"), root];
  const places = folders.map((folder) => join(folder, ".env"));
  const found = places.findIndex(isEnvFile);
  const bySchema = found < 0 ? places : places.slice(0, found + 1);
  return [resolve(findPackage(root) ?? root, ".env"), ...bySchema];
}

function findPackage(folder: string): string | undefined {
  if (existsSync(join(folder, "package.json"))) return folder;
  return dirname(folder) === folder ? undefined : findPackage(dirname(folder));
}
