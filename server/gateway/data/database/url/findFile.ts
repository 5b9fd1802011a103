import { existsSync } from "node:fs";
import { resolve } from "node:path";

/** Prisma 7 reads a relative path from the project's folder, and Prisma 6 from the schema's. */
export function findFile(path: string, schemaFolder: string): string {
  const candidates = [resolve(path), resolve(schemaFolder, path)];
  return candidates.find((candidate) => existsSync(candidate)) ?? candidates[0]!;
}
