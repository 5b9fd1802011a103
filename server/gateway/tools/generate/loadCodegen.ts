import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { CodegenConfig } from "@graphql-codegen/cli";
import { SetupError } from "../../errors/SetupError.ts";
import { importModule } from "../../model/config/importModule.ts";
import { requireTools, TOOLS } from "./tools.ts";

export interface Codegen {
  config: CodegenConfig;
  /** The file from which it would read the schema, and so the file to print it to. */
  sdlPath: string;
  /** The globs of all its documents. */
  documents: string[];
}

export function findCodegen(root: string): string | undefined {
  return ["ts", "mts", "js", "mjs"]
    .map((extension) => resolve(root, `codegen.${extension}`))
    .find((path) => existsSync(path));
}

export async function loadCodegen(
  root: string,
  onSource?: (path: string) => void,
): Promise<Codegen | undefined> {
  const path = findCodegen(root);
  if (!path) return undefined;
  requireTools(TOOLS.hooks);
  const ours = await import("../codegen/index.ts");
  const { value } = await importModule(path, { "trellis-gateway/codegen": ours }, onSource);
  const config = value as CodegenConfig | undefined;
  if (!config?.generates) {
    throw new SetupError(`${path} must have a defineCodegen({ … }) as its default export.`);
  }
  const { schema } = config;
  if (typeof schema !== "string" || !/\.(graphqls?|gql)$/.test(schema) || /\*|:\/\//.test(schema)) {
    throw new SetupError(
      `${path}: schema must be the one .graphql file that trellis generate is to write.`,
    );
  }
  const documents = [config, ...Object.values(config.generates)]
    .flatMap((part) => ("documents" in part ? [part.documents].flat() : []))
    .flatMap((entry) => (typeof entry === "string" ? entry : Object.keys(entry ?? {})));
  return { config: { ...config, cwd: root }, sdlPath: resolve(root, schema), documents };
}
