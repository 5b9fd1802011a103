import prisma from "@prisma/prisma-schema-wasm";
import { SetupError } from "../../errors/SetupError.ts";
import type { Provider, ReferentialAction } from "./Datamodel.ts";
import type { SchemaFile } from "./readSchemaFiles.ts";
import { type Block, locate } from "./scanBlocks.ts";

/** The parts of Prisma's datamodel that the gateway reads. */
export interface ParsedSchema {
  models: ParsedModel[];
  enums: (Named & { values: Named[] })[];
  indexes: ParsedIndex[];
}

interface Named {
  name: string;
  dbName?: string | null;
  documentation?: string;
}

export interface ParsedModel extends Named {
  schema: string | null;
  fields: ParsedField[];
}

export interface ParsedField extends Named {
  kind: "scalar" | "enum" | "object";
  type: string;
  nativeType: [name: string, args: string[]] | null;
  isList: boolean;
  isRequired: boolean;
  isUpdatedAt: boolean;
  hasDefaultValue: boolean;
  default?: unknown;
  relationName?: string;
  relationFromFields?: string[];
  relationToFields?: string[];
  relationOnDelete?: ReferentialAction;
  relationOnUpdate?: ReferentialAction;
}

export interface ParsedIndex {
  model: string;
  type: "id" | "unique" | "normal" | "fulltext";
  name?: string;
  dbName?: string;
  fields: { name: string }[];
}

interface Diagnostic {
  file_name: string;
  start: number;
  text: string;
  is_warning: boolean;
}

export function parseSchema(files: readonly SchemaFile[]): ParsedSchema {
  const sources = files.map(({ path, text }) => [path, text]);
  try {
    return JSON.parse(
      prisma.get_datamodel(JSON.stringify({ prismaSchema: sources })),
    ) as ParsedSchema;
  } catch (error) {
    // The parser's own error is drawn for a terminal. The linter gives the same faults as data.
    const faults = (JSON.parse(prisma.lint(JSON.stringify(sources))) as Diagnostic[])
      .filter((diagnostic) => !diagnostic.is_warning)
      .map(({ file_name, start, text }) => {
        const before = files.find(({ path }) => path === file_name)?.text.slice(0, start) ?? "";
        return `${file_name}:${before.split("\n").length}: ${text}`;
      });
    if (faults.length === 0) throw error;
    throw new SetupError(faults.join("\n"));
  }
}

const PROVIDERS = new Map<string, Provider>([
  ["postgresql", "postgresql"],
  ["postgres", "postgresql"],
  ["mysql", "mysql"],
  ["sqlite", "sqlite"],
]);

/**
 * The datasource's provider. It is read before parsing, so that an unsupported database is the
 * first error reported.
 */
export function findProvider(blocks: readonly Block[]): Provider | undefined {
  const datasource = blocks.find(({ keyword }) => keyword === "datasource");
  const name = /\bprovider\s*=\s*"(.*?)"/.exec(datasource?.lines.join("\n") ?? "")?.[1];
  if (!datasource || name === undefined) return undefined;
  if (PROVIDERS.has(name)) return PROVIDERS.get(name);
  throw new SetupError(
    `${locate(datasource, "provider")}: the provider "${name}" is not supported. ` +
      `Trellis serves postgresql, mysql and sqlite.`,
  );
}

/** Whether the database has no foreign keys, by the schema's `relationMode`. */
export function emulatesRelations(blocks: readonly Block[]): boolean {
  const { lines = [] } = blocks.find(({ keyword }) => keyword === "datasource") ?? {};
  return lines.some((line) => /^\s*(relationMode|referentialIntegrity)\s*=\s*"prisma"/.test(line));
}
