import { existsSync, statSync } from "node:fs";
import { parse } from "dotenv";
import { readTextFile } from "../datamodel/readTextFile.ts";

const REFERENCE = /(\\?)\$\{(\w+)\}/g;

export interface EnvFile {
  /** Each value as the file spells it. */
  written: ReadonlyMap<string, string>;
  /** The variables that are not set already, with their references expanded. */
  values: ReadonlyMap<string, string>;
  /** Those of them that refer to a variable that has no value. */
  incomplete: ReadonlySet<string>;
}

/**
 * Loads a .env file, without overriding variables that are already set. As in Prisma 5 and 6,
 * `${NAME}` expands to that variable's value, or to nothing if it has none. `\${NAME}` and any
 * other `$` are literal.
 */
export function loadEnvFile(path: string, env: NodeJS.ProcessEnv = process.env): void {
  const { values } = readEnvFile(path, (name) => envVariable(env, name));
  for (const [name, value] of values) env[name] = value;
}

/** @param given The value of a variable that is set already. */
export function readEnvFile(path: string, given: (name: string) => string | undefined): EnvFile {
  const written = new Map(isEnvFile(path) ? Object.entries(parse(readTextFile(path))) : []);
  const values = new Map<string, string>();
  const incomplete = new Set<string>();
  const begun = new Set<string>();

  const valueOf = (name: string): string | undefined => {
    const known = given(name) ?? values.get(name);
    // A variable that is still being expanded refers to itself, and so has no value.
    if (known !== undefined || begun.has(name) || !written.has(name)) return known;
    begun.add(name);
    const expand = (match: string, escape: string, reference: string): string => {
      const value = escape ? match.slice(1) : valueOf(reference);
      if (value === undefined) incomplete.add(name);
      return value ?? "";
    };
    values.set(name, written.get(name)!.replace(REFERENCE, expand));
    return values.get(name);
  };
  for (const name of written.keys()) valueOf(name);
  return { written, values, incomplete };
}

/** Whether the path is a file. A folder called .env is usually a Python virtual environment. */
export function isEnvFile(path: string): boolean {
  return existsSync(path) && !statSync(path).isDirectory();
}

export function envVariable(env: NodeJS.ProcessEnv, name: string): string | undefined {
  return Object.hasOwn(env, name) ? env[name] : undefined;
}
