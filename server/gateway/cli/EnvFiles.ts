import { relative } from "node:path";
import { readEnvFile, envVariable } from "../model/config/loadEnvFile.ts";

interface Origin {
  path: string;
  /** As the file spells it. */
  written: string;
  value: string;
}

/** Puts the variables of some .env files into an environment, and can do so again as they change. */
export class EnvFiles {
  readonly #env: NodeJS.ProcessEnv;
  #origins = new Map<string, Origin>();

  constructor(env: NodeJS.ProcessEnv) {
    this.#env = env;
  }

  /** The file that set a variable, if one did. */
  pathOf(name: string): string | undefined {
    return this.#origins.get(name)?.path;
  }

  /**
   * Replaces the variables of the last load. The environment's own win, and then the earlier file's.
   * Returns warnings, which quote no value.
   */
  load(paths: readonly string[]): string[] {
    const stale = new Set(
      [...this.#origins].flatMap(([name, { value }]) => (this.#env[name] === value ? name : [])),
    );
    const origins = new Map<string, Origin>();
    const given = (name: string): string | undefined =>
      origins.get(name)?.value ?? (stale.has(name) ? undefined : envVariable(this.#env, name));

    const warnings: string[] = [];
    for (const path of paths) {
      const { written, values, incomplete } = readEnvFile(path, given);
      for (const [name, text] of written) {
        const earlier = origins.get(name);
        if (earlier && earlier.written !== text)
          warnings.push(
            `${shown(path)}: ${name} is ignored, as ${shown(earlier.path)} sets it too.`,
          );
      }
      for (const name of incomplete)
        warnings.push(
          `${shown(path)}: ${name} refers to a variable that is not set, which counts as empty.`,
        );
      for (const [name, value] of values)
        origins.set(name, { path, written: written.get(name)!, value });
    }

    // Only now, so that a file that cannot be read changes nothing.
    for (const name of stale) Reflect.deleteProperty(this.#env, name);
    for (const [name, { value }] of origins) this.#env[name] = value;
    this.#origins = origins;
    return warnings;
  }
}

function shown(path: string): string {
  return relative(process.cwd(), path);
}
