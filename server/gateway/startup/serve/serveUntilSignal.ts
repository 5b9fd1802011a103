import type { RequestListener } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import { type Address, DrainableServer } from "./DrainableServer.ts";

/** Within the 30 s that Kubernetes and most other supervisors allow. */
const GRACE_MS = 25_000;

export interface Serving extends Address {
  /** How long it goes on listening after SIGTERM, for a load balancer to see that it is not ready. */
  drainDelayMs: number;
  logger: Logger;
  onListening(origin: string): void;
}

/** Listens until SIGTERM or SIGINT, and then answers every request that it has accepted. */
export async function serveUntilSignal(
  gateway: { listener: RequestListener; drain(): void },
  serving: Serving,
): Promise<void> {
  const server = new DrainableServer(gateway.listener);
  const origin = await server.listen(serving);
  // The handlers stay: under npm, Ctrl-C arrives twice, and the second must not cut the closing short.
  const signalled = new Promise((resolve) => process.on("SIGINT", resolve).on("SIGTERM", resolve));
  serving.onListening(origin);

  // Ctrl-C comes from a person, who has no load balancer and does not want to wait.
  const isPatient = (await signalled) === "SIGTERM";
  gateway.drain();
  server.stopKeepingAlive();
  if (isPatient) await sleep(serving.drainDelayMs);
  const unfinished = await server.close({ quietMs: isPatient ? 1000 : 50, graceMs: GRACE_MS });
  if (unfinished > 0) serving.logger.warn({ unfinished }, "Stopped with requests under way.");
}
