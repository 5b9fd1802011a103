import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { messageOf } from "../../errors/messageOf.ts";
import { SetupError } from "../../errors/SetupError.ts";

export interface GeneratedFile {
  path: string;
  text: string;
}

/** Whether the file on disk has this text. Line ends are ignored, since git may convert them. */
export function isUpToDate({ path, text }: GeneratedFile): boolean {
  const lines = (content: string): string => content.replaceAll("\r\n", "\n");
  return existsSync(path) && lines(readFileSync(path, "utf8")) === lines(text);
}

/**
 * Writes files through temporary ones: none is replaced until all are written, and no reader sees
 * part of one.
 */
export function replaceFiles(files: readonly GeneratedFile[]): void {
  const draftOf = (path: string): string => `${path}.${process.pid}.tmp`;
  try {
    for (const { path, text } of files) {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(draftOf(path), text);
    }
    for (const { path } of files) renameSync(draftOf(path), path);
  } catch (error) {
    for (const { path } of files) if (existsSync(draftOf(path))) rmSync(draftOf(path));
    throw new SetupError(`Cannot write the generated files: ${messageOf(error)}`);
  }
}
