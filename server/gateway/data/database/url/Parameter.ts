import { readFileSync } from "node:fs";
import { SetupError } from "../../../errors/SetupError.ts";
import { findFile } from "./findFile.ts";

/** The longest wait that a Node timer takes. */
export const FOREVER_MS = 2 ** 31 - 1;

const BOOLEANS = { true: true, 1: true, yes: true, false: false, 0: false, no: false };

/** One parameter of a database URL. Each way of reading it refuses, by name, a value that is unfit. */
export class Parameter {
  readonly name: string;
  readonly text: string;
  /** The URL's whole query, as the meaning of some parameters depends on others. */
  readonly query: URLSearchParams;
  readonly #schemaFolder: string;

  constructor(name: string, text: string, query: URLSearchParams, schemaFolder: string) {
    this.name = name;
    this.text = text;
    this.query = query;
    this.#schemaFolder = schemaFolder;
  }

  integer(min = 0): number {
    if (/^\d+$/.test(this.text) && Number(this.text) >= min) return Number(this.text);
    throw this.refuse(`must be ${min} or more, not "${this.text}"`);
  }

  /** In milliseconds. Zero means no limit, as it does to Prisma and libpq. */
  duration(unit: "seconds" | "milliseconds"): number {
    return Math.min(this.integer() * (unit === "seconds" ? 1000 : 1) || FOREVER_MS, FOREVER_MS);
  }

  boolean(): boolean {
    return this.oneOf(BOOLEANS);
  }

  /** Ignores case, and takes an underscore for a hyphen. */
  oneOf<T>(meanings: Record<string, T>): T {
    const key = this.text.toLowerCase().replaceAll("_", "-");
    if (Object.hasOwn(meanings, key)) return meanings[key]!;
    throw this.refuse(`must be one of ${Object.keys(meanings).join(", ")}`);
  }

  file(): Buffer {
    try {
      return readFileSync(findFile(this.text, this.#schemaFolder));
    } catch (error) {
      // Not the value, which may be a key's text in place of its path.
      throw this.refuse(
        `must be the path of a file, from the working folder or from ${this.#schemaFolder} ` +
          `(${(error as NodeJS.ErrnoException).code!})`,
      );
    }
  }

  refuse(reason: string): SetupError {
    return new SetupError(`A database URL's ${this.name} ${reason}.`);
  }
}
