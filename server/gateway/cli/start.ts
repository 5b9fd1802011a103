import { connect, createLogger } from "../createGateway.ts";
import { SetupError } from "../errors/SetupError.ts";
import { assembleGateway } from "../Gateway.ts";
import { findConfig, loadProject } from "./loadProject.ts";
import { type Flags, portOf } from "./parseCommandLine.ts";
import { serve } from "./serve.ts";

export async function start(flags: Flags): Promise<void> {
  const address = { host: flags.host ?? "0.0.0.0", port: portOf(flags) };
  if (!findConfig(flags)) {
    throw new SetupError(
      "trellis start serves only what a config allows, and there is no trellis.config.ts here. To explore, use trellis dev.",
    );
  }
  const { blueprint, root, databaseUrl } = await loadProject(flags);
  const logger = createLogger();
  const database = await connect(blueprint, { databaseUrl, root, logger });
  const gateway = assembleGateway(blueprint, { database, root, logger });
  try {
    await serve(gateway.listener, address, (endpoint) => logger.info(`Serving ${endpoint}`));
  } finally {
    await gateway.close();
    await database.close();
  }
}
