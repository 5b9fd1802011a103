import { resolve } from "node:path";
import { CodegenContext, executeCodegen } from "@graphql-codegen/cli";
import { buildSchema } from "graphql";
import { SetupError } from "../../errors/SetupError.ts";
import { findInvalidOperations } from "./findInvalidOperations.ts";
import type { GeneratedFile } from "./GeneratedFile.ts";
import type { Codegen } from "./loadCodegen.ts";

/** Runs GraphQL Code Generator on an SDL that need not be on disk, and writes nothing. */
export async function generateHooks(
  { config, documents }: Codegen,
  sdl: string,
): Promise<GeneratedFile[]> {
  const schema = buildSchema(sdl);
  const context = new CodegenContext({ config: { ...config, schema, silent: true } });
  const { result, error } = await executeCodegen(context);
  if (!error) {
    return result.map(({ filename, content }) => ({
      path: resolve(context.cwd, filename),
      text: content,
    }));
  }
  const sources = await context.loadDocuments(documents, "standard").catch(() => []);
  const faults = findInvalidOperations(schema, sources);
  throw new SetupError(faults.length > 0 ? faults.join("\n") : error.message.trim());
}
