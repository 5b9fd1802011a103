import type { RequestListener } from "node:http";
import type { Logger } from "pino";
import { gatherFaults } from "../../errors/gatherFaults.ts";
import type { GatewayConfig } from "../../model/config/GatewayConfig.ts";
import type { GatewayTypes } from "../../model/config/GatewayTypes.ts";
import { createLogger } from "../../pipeline/log/createLogger.ts";
import type { FullBlueprint } from "../buildBlueprint.ts";
import { loadBlueprint, openGateway } from "../createGateway.ts";
import type { Gateway } from "../Gateway.ts";
import { type Environment, readEnvironment } from "./readEnvironment.ts";
import { serveUntilSignal } from "./serveUntilSignal.ts";

export interface ServeOptions<T extends GatewayTypes> {
  /**
   * The folder from which the config's paths are read.
   * @default process.cwd()
   */
  root?: string;
  /** @default "0.0.0.0" */
  host?: string | undefined;
  /**
   * Runs once the database is open, and returns the request listener, such as an Express app.
   * @default (gateway) => gateway.listener
   */
  listener?: (gateway: Gateway<T>, logger: Logger) => RequestListener | Promise<RequestListener>;
  /**
   * Called once the server is listening.
   *
   * @default a line in the log
   */
  onListening?: (origin: string) => void;
  /** Runs after the last request, while the database is still open, to stop work of your own. */
  onDrained?: () => void | Promise<void>;
}

/**
 * Does what `trellis start` does, from a program of your own: reads the environment, opens the
 * gateway, and serves until SIGTERM or SIGINT. It resolves after a graceful shutdown.
 *
 * @param config Or a function for it, whose `SetupError` is then reported with the environment's.
 * @example
 * await serveGateway(config, { listener: (gateway) => express().use("/api", gateway.listener) });
 */
export async function serveGateway<T extends GatewayTypes>(
  config: GatewayConfig<T> | (() => GatewayConfig<T> | Promise<GatewayConfig<T>>),
  { root = process.cwd(), ...options }: ServeOptions<T> = {},
): Promise<void> {
  const [environment, blueprint] = await gatherFaults(
    () => readEnvironment(process.env),
    async () => loadBlueprint(typeof config === "function" ? await config() : config, root),
  );
  return serveBlueprint(blueprint, environment, { ...options, root });
}

export async function serveBlueprint<T extends GatewayTypes>(
  { config, ...blueprint }: FullBlueprint,
  environment: Environment,
  { root, host = "0.0.0.0", listener, onListening, onDrained }: ServeOptions<T> & { root: string },
): Promise<void> {
  const logger = createLogger(environment.logLevel);
  // The server is ours, so nothing else logs its requests.
  const telemetry = { ...config.telemetry, logRequests: config.telemetry.logRequests ?? true };
  const gateway = await openGateway<T>(
    { ...blueprint, config: { ...config, telemetry } },
    { ...environment, root, logger },
  );
  try {
    await serveUntilSignal(
      { ...gateway, listener: (await listener?.(gateway, logger)) ?? gateway.listener },
      {
        ...environment,
        host,
        logger,
        onListening: onListening ?? ((origin) => logger.info(`Serving ${origin}/graphql`)),
      },
    );
  } finally {
    await Promise.resolve()
      .then(onDrained)
      .finally(() => gateway.close());
  }
}
