import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { link, open, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { messageOf } from "../../errors/messageOf.ts";
import { SetupError } from "../../errors/SetupError.ts";
import type { Embedded } from "./Embedded.ts";
import { takeSnapshot } from "./takeSnapshot.ts";

/** Writes the folder as a gzipped tar. It applies no migration, so it can come before an upgrade. */
export async function writeBackup(
  { folder }: Embedded,
  path: string,
  { force = false },
): Promise<void> {
  if (!force && existsSync(path))
    throw new SetupError(`${path} exists. Name another file, or add --force to replace it.`);
  if (!existsSync(join(folder, "PG_VERSION")))
    throw new SetupError(`There is no embedded database in ${folder}.`);
  const content = gzipSync(await takeSnapshot(folder));

  // The file gets its name only once it is whole and on the disk.
  const draft = `${path}.${randomUUID()}`;
  try {
    const file = await open(draft, "wx", 0o600);
    await file
      .writeFile(content)
      .then(() => file.sync())
      .finally(() => file.close());
    await (force ? rename : link)(draft, path);
  } catch (error) {
    throw new SetupError(`Cannot write ${path}: ${messageOf(error).replaceAll(draft, path)}`);
  } finally {
    await rm(draft, { force: true });
  }
}
