import { mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Datamodel } from "../../model/datamodel/Datamodel.ts";
import { loadClientGenerator } from "./tools.ts";

/** Where the types go, from the project's root. */
export const CLIENT_FOLDER = ".trellis/prisma";

const require = createRequire(import.meta.url);

/**
 * Generates Prisma Client from the gateway's own copy of the schema. That serves a schema with no
 * generator, and one for a Prisma whose types are not those of the gateway's client.
 */
export async function writeClientTypes(root: string, datamodel: Datamodel): Promise<void> {
  const { generateClient, getDMMF } = loadClientGenerator();
  const folder = join(root, CLIENT_FOLDER);
  const draft = `${folder}.${process.pid}.tmp`;
  mkdirSync(dirname(folder), { recursive: true });
  writeFileSync(join(folder, "../.gitignore"), "*\n");

  const manifest = require.resolve("@prisma/client/package.json");
  const { version } = require(manifest) as { version: string };
  try {
    await generateClient({
      dmmf: await getDMMF({ datamodel: datamodel.files.map(({ path, text }) => [path, text]) }),
      datamodel: datamodel.files.map(({ text }) => text).join("\n"),
      schemaPath: datamodel.files[0]!.path,
      activeProvider: datamodel.provider,
      outputDir: draft,
      runtimeBase: "@prisma/client/runtime",
      generator: {
        name: "trellis",
        provider: { value: "prisma-client", fromEnvVar: null },
        output: { value: draft, fromEnvVar: null },
        sourceFilePath: datamodel.files[0]!.path,
        config: {},
        binaryTargets: [],
        previewFeatures: [],
      },
      datasources: [],
      binaryPaths: {},
      clientVersion: version,
      engineVersion: "",
      target: "nodejs",
      moduleFormat: "esm",
      generatedFileExtension: "ts",
      importFileExtension: "js",
      tsNoCheckPreamble: true,
      compilerBuild: "fast",
    });
    // The project's own `@prisma/client` may be another version, or absent.
    mkdirSync(join(draft, "node_modules/@prisma"), { recursive: true });
    symlinkSync(dirname(manifest), join(draft, "node_modules/@prisma/client"), "junction");
    rmSync(folder, { recursive: true, force: true });
    renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}
