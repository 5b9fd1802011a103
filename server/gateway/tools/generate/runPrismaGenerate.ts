import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { messageOf } from "../../errors/messageOf.ts";
import { SetupError } from "../../errors/SetupError.ts";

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
  const command = findCommand(root);
  if (command && existsSync(command)) return command;
  const state = command ? "the installed Prisma has no such command" : "Prisma is not installed";
  throw new SetupError(
    `The schema has a prisma-client generator, which needs prisma generate, and ${state}. ` +
      `Trellis works with Prisma 5, 6 and 7. Run:\n  npm install --save-dev prisma@7`,
  );
}

/** Where Prisma 5 to 7 have their command, and Prisma 8 has none. */
function findCommand(root: string): string | undefined {
  try {
    const manifest = createRequire(join(root, "package.json")).resolve("prisma/package.json");
    return join(dirname(manifest), "build/index.js");
  } catch {
    return undefined;
  }
}
