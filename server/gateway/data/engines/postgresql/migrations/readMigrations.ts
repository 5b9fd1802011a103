import { isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Logger } from "pino";
import { SetupError } from "../../../../errors/SetupError.ts";
import { readTextFile } from "../../../../model/datamodel/readTextFile.ts";

/** One folder of Prisma's migrations, with its script. */
export interface Migration {
  name: string;
  script: string;
  /** What Prisma would record for the file. */
  checksum: string;
  /** Whether a recorded checksum is of this script, however its file was saved then. */
  matches(checksum: string): boolean;
}

const BOM = "\ufeff";

/** The migrations of a folder, in the order that Prisma applies them. */
export function readMigrations(folder: string, logger?: Logger): Migration[] {
  if (!isFolder(folder)) throw new SetupError(`There is no migrations folder at ${folder}.`);
  checkProvider(join(folder, "migration_lock.toml"));
  return readdirSync(folder)
    .filter((name) => isFolder(join(folder, name)))
    .sort((a, b) => a.localeCompare(b, "en"))
    .flatMap((name) => {
      const path = join(folder, name, "migration.sql");
      if (existsSync(path)) return readMigration(name, path);
      logger?.warn(
        `The folder ${name} has no migration.sql. Prisma's own commands will refuse it.`,
      );
      return [];
    });
}

function readMigration(name: string, path: string): Migration {
  const bytes = readFileSync(path);
  const raw = bytes.toString();
  const text = readTextFile(path);
  return {
    name,
    // With its own line ends where possible, as one may be part of a string.
    script: isUtf8(bytes) && !bytes.includes(0) ? raw.replace(/^\ufeff/, "") : text,
    checksum: checksumOf(raw),
    // Release 0.1.0 recorded the checksum of `text`, and early versions of Prisma dropped zeros.
    matches: (recorded) =>
      [raw, text, BOM + text]
        .flatMap((form) => [form, form.replaceAll("\r\n", "\n"), form.replaceAll("\n", "\r\n")])
        .some((form) => {
          const checksum = checksumOf(form);
          return recorded === checksum || recorded === checksum.replace(/0(.)|(..)/g, "$1$2");
        }),
  };
}

function checkProvider(path: string): void {
  if (!existsSync(path)) return;
  const provider = /^\s*provider\s*=\s*["'](.*?)["']/m.exec(readTextFile(path))?.[1];
  if (provider && !/^postgres(ql)?$/.test(provider))
    throw new SetupError(`${path} says that the migrations are for ${provider}, not postgresql.`);
}

function isFolder(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

function checksumOf(script: string): string {
  return createHash("sha256").update(script).digest("hex");
}
