import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import type { PrismaClientTsGenerator } from "@prisma/client-generator-ts";
import prisma from "@prisma/prisma-schema-wasm";
import { messageOf } from "../../errors/messageOf.ts";
import { SetupError } from "../../errors/SetupError.ts";
import type { SchemaFile } from "../../model/datamodel/readSchemaFiles.ts";
import type { OwnClient } from "./findOwnClient.ts";
import { runPrismaGenerate } from "./runPrismaGenerate.ts";
import { installCommand, loadClientGenerator, TOOLS } from "./tools.ts";

type Options = Parameters<PrismaClientTsGenerator["generate"]>[0];

interface ParsedConfig {
  config: { generators: Options["generator"][]; datasources: Options["datasources"] };
  errors: unknown[];
}

/**
 * Generates the schema's own Prisma Client. The project may run this client, so only the project's
 * version of Prisma may write it. If that is also the gateway's version, the generator runs in this
 * process, which saves the seconds that Prisma's command takes to start.
 */
export async function writeOwnClient(
  root: string,
  schemaPath: string,
  files: readonly SchemaFile[],
  own: OwnClient,
): Promise<void> {
  const sources = files.map(({ path, text }): [string, string] => [resolve(path), text]);
  const { config, errors } = JSON.parse(
    prisma.get_config(JSON.stringify({ prismaSchema: sources })),
  ) as ParsedConfig;
  const isSamePrisma = clientVersion(join(root, "package.json")) === clientVersion(import.meta.url);
  if (!isSamePrisma || errors.length > 0 || installCommand(TOOLS.clientTypes)) {
    return runPrismaGenerate(root, schemaPath, own.generator);
  }

  const { getDMMF, PrismaClientTsGenerator } = loadClientGenerator();
  const generator = new PrismaClientTsGenerator();
  const settings = {
    ...config.generators.find(({ name }) => name === own.generator)!,
    output: { value: own.folder, fromEnvVar: null },
  };
  try {
    await generator.generate({
      generator: settings,
      otherGenerators: [],
      schemaPath,
      datamodel: files.map(({ text }) => text).join("\n"),
      dmmf: await getDMMF({ datamodel: sources }),
      datasources: config.datasources,
      binaryPaths: {},
      version: (await generator.getManifest(settings)).requiresEngineVersion!,
    });
  } catch (error) {
    throw new SetupError(`Cannot generate Prisma Client: ${messageOf(error)}`);
  }
}

function clientVersion(from: string): string | undefined {
  try {
    return (createRequire(from)("@prisma/client/package.json") as { version: string }).version;
  } catch {
    return undefined;
  }
}
