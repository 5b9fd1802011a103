import { createRequire } from "node:module";
import type * as ClientGenerator from "@prisma/client-generator-ts";
import { SetupError } from "../../errors/SetupError.ts";

const require = createRequire(import.meta.url);

/** Optional peers of the package: production has no use for them. */
export const TOOLS = {
  hooks: [
    "@graphql-codegen/cli@7",
    "@graphql-codegen/typescript-operations@6",
    "@graphql-codegen/typescript-urql@5",
  ],
  clientTypes: ["@prisma/client-generator-ts@7.10.0"],
};

/** The command that installs those of the tools that are missing, if any is. */
export function installCommand(tools: readonly string[]): string | undefined {
  const missing = tools.filter((tool) => !isInstalled(tool.replace(/@[\d.]+$/, "")));
  return missing.length > 0 ? `npm install --save-dev ${missing.join(" ")}` : undefined;
}

export function requireTools(tools: readonly string[]): void {
  const command = installCommand(tools);
  if (command) throw new SetupError(`A generator is not installed. Run:\n  ${command}`);
}

/** Loads Prisma's client generator as CommonJS, because Node cannot link its ES build. */
export function loadClientGenerator(): typeof ClientGenerator {
  requireTools(TOOLS.clientTypes);
  return require("@prisma/client-generator-ts") as typeof ClientGenerator;
}

function isInstalled(name: string): boolean {
  try {
    require.resolve(name);
    return true;
  } catch {
    return false;
  }
}
