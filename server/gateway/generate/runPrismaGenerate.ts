import { execFile } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { messageOf } from "../errors/messageOf.ts";
import { SetupError } from "../errors/SetupError.ts";

/** Runs one generator of the schema, with the project's own Prisma. */
export async function runPrismaGenerate(
  root: string,
  schemaPath: string,
  generator: string,
): Promise<void> {
  const args = [findPrisma(root), "generate", "--schema", schemaPath, "--generator", generator];
  const env = {
    // Prisma downloads its schema engine unless it is given one, though `generate` never runs it.
    PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
    CHECKPOINT_DISABLE: "1",
    ...process.env,
  };
  try {
    await promisify(execFile)(process.execPath, args, { cwd: root, env });
  } catch (error) {
    const { stderr } = error as { stderr?: string };
    throw new SetupError(`prisma generate failed:\n${stderr?.trim() || messageOf(error)}`);
  }
}

function findPrisma(root: string): string {
  try {
    const manifest = createRequire(join(root, "package.json")).resolve("prisma/package.json");
    return join(dirname(manifest), "build/index.js");
  } catch {
    throw new SetupError(
      "The schema has a prisma-client generator, and Prisma is not installed. Run:\n  npm install --save-dev prisma",
    );
  }
}
