import { statSync } from "node:fs";
import { parse } from "dotenv";
import { readTextFile } from "../datamodel/readTextFile.ts";

/** Sets the variables that are not set already. `${NAME}` expands, as it does for Prisma. */
export function loadEnvFile(path: string, env: NodeJS.ProcessEnv = process.env): void {
  // A folder called .env is usually Python's.
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory() !== false) return;
  for (const [name, value] of Object.entries(parse(readTextFile(path)))) {
    env[name] ??= value.replace(
      /\$\{(\w+)\}/g,
      (reference, other: string) => env[other] ?? reference,
    );
  }
}
