import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { SetupError } from "trellis-gateway";
import type { Address } from "./readAddress.ts";

/** How long the requests under way get to finish. */
const GRACE_MS = 5_000;

export async function serveUntilSignal(
  listener: RequestListener,
  address: Address,
  onListening: (origin: string) => void,
): Promise<void> {
  const server = createServer(listener).listen(address);
  await once(server, "listening").catch(({ code, message }: NodeJS.ErrnoException) => {
    throw new SetupError(
      code === "EADDRINUSE"
        ? `Port ${address.port} is in use. Set PORT to another.`
        : `Cannot listen on HOST ${address.host} and PORT ${address.port}: ${message}`,
    );
  });
  // The handlers stay: under npm, Ctrl-C arrives twice, and the second must not cut the closing short.
  const signalled = new Promise((resolve) => process.on("SIGINT", resolve).on("SIGTERM", resolve));
  onListening(originOf(server.address() as AddressInfo));

  await signalled;
  setTimeout(() => server.closeAllConnections(), GRACE_MS).unref();
  await new Promise((resolve) => server.close(resolve));
}

function originOf({ address, family, port }: AddressInfo): string {
  if (["127.0.0.1", "0.0.0.0", "::"].includes(address)) return `http://localhost:${port}`;
  return `http://${family === "IPv6" ? `[${address}]` : address}:${port}`;
}
