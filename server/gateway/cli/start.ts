import { gatherFaults } from "../errors/gatherFaults.ts";
import { SetupError } from "../errors/SetupError.ts";
import { checkSecrets } from "../startup/checkSecrets.ts";
import { readEnvironment } from "../startup/serve/readEnvironment.ts";
import { serveBlueprint } from "../startup/serve/serveGateway.ts";
import { findConfig, loadProject, type Project } from "./loadProject.ts";
import type { Flags } from "./parseCommandLine.ts";

export async function start(flags: Flags): Promise<void> {
  // The project comes first, as it brings the variables of its .env files.
  const [{ blueprint, root, databaseUrl }, environment] = await gatherFaults(
    () => loadConfigured(flags),
    () => readEnvironment({ ...process.env, PORT: flags.port ?? process.env.PORT }),
  );
  await serveBlueprint(blueprint, { ...environment, databaseUrl }, { root, host: flags.host });
}

async function loadConfigured(flags: Flags): Promise<Project> {
  if (!findConfig(flags)) {
    throw new SetupError(
      "trellis start serves only what a config allows, and there is no trellis.config.ts here. To explore, use trellis dev.",
    );
  }
  const { blueprint, ...project } = await loadProject(flags);
  return { ...project, blueprint: { ...blueprint, config: await checkSecrets(blueprint.config) } };
}
