import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { bindSqlAdapterFactory, type SqlDriverAdapterFactory } from "@prisma/driver-adapter-utils";
import type * as SchemaEngineModule from "@prisma/schema-engine-wasm";
import type { Datamodel } from "../../model/datamodel/Datamodel.ts";

let loading: Promise<typeof SchemaEngineModule> | undefined;

/**
 * The statements that `prisma db push` would run on an empty database.
 *
 * @param adapter Prisma's schema engine asks the database for its version, and changes nothing in it.
 */
export async function schemaToDdl(
  { files }: Datamodel,
  adapter: SqlDriverAdapterFactory,
): Promise<string[]> {
  const { SchemaEngine } = await (loading ??= loadSchemaEngine());
  const sources = files.map(({ path, text }) => ({ path, content: viewsAsTables(text) }));
  const engine = await SchemaEngine.new(
    { datamodels: sources.map(({ path, content }) => [path, content]) },
    () => undefined,
    bindSqlAdapterFactory(adapter),
  );
  try {
    const { stdout } = await engine.diff({
      from: { tag: "empty" },
      to: { tag: "schemaDatamodel", files: sources },
      script: true,
      exitCode: null,
      filters: { externalTables: [], externalEnums: [] },
    });
    // The engine heads each statement with a comment, such as "-- CreateTable".
    return (stdout ?? "")
      .split(/^-- \w+$/m)
      .map((statement) => statement.trim())
      .filter((statement) => statement.endsWith(";"));
  } finally {
    engine.free();
  }
}

/** A schema does not hold a view's SQL, so an empty table stands in for it. */
function viewsAsTables(text: string): string {
  return text.replace(/^\s*view(\s+\w+\s*\{.*)$/gm, "model$1\n  trellisRow Int @id");
}

/** The package's entry imports a .wasm file, which Node 20 cannot do, so it is linked by hand. */
async function loadSchemaEngine(): Promise<typeof SchemaEngineModule> {
  const bindings = await import("@prisma/schema-engine-wasm/schema_engine_bg");
  const folder = dirname(createRequire(import.meta.url).resolve("@prisma/schema-engine-wasm"));
  const binary = await readFile(join(folder, "schema_engine_bg.wasm"));
  const { instance } = await WebAssembly.instantiate(binary, {
    "./schema_engine_bg.js": bindings,
  });
  const linkable = bindings as unknown as typeof SchemaEngineModule & {
    __wbg_set_wasm(exports: object): void;
  };
  linkable.__wbg_set_wasm(instance.exports);
  (instance.exports.__wbindgen_start as () => void)();
  return linkable;
}
