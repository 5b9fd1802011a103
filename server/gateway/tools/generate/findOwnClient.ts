import { dirname, resolve } from "node:path";
import type { SchemaFile } from "../../model/datamodel/readSchemaFiles.ts";
import { scanBlocks } from "../../model/datamodel/scanBlocks.ts";

export interface OwnClient {
  /** The name of its generator block. */
  generator: string;
  folder: string;
}

/** The client of the schema's own `prisma-client` generator, if it has one. */
export function findOwnClient(files: readonly SchemaFile[]): OwnClient | undefined {
  for (const { keyword, name, path, lines } of files.flatMap(scanBlocks)) {
    if (keyword !== "generator") continue;
    const text = lines.join("\n");
    const output = /\boutput\s*=\s*"(.*?)"/.exec(text)?.[1];
    if (output && /\bprovider\s*=\s*"prisma-client"/.test(text)) {
      return { generator: name, folder: resolve(dirname(path), output) };
    }
  }
  return undefined;
}
