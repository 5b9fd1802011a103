import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { messageOf } from "../errors/messageOf.ts";
import { SetupError } from "../errors/SetupError.ts";

/** How long the requests under way get to finish, after a signal. */
const GRACE_MS = 10_000;

/** Listens until SIGINT or SIGTERM. */
export async function serve(
  listener: RequestListener,
  address: { host: string; port: number },
  onListening: (endpoint: string) => void,
): Promise<void> {
  const server = createServer(listener).listen(address);
  try {
    await once(server, "listening");
  } catch (error) {
    const isTaken = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
    throw new SetupError(
      isTaken
        ? `Port ${address.port} is in use. Choose another with --port.`
        : `Cannot listen: ${messageOf(error)}`,
    );
  }
  // The handlers stay, since under npm one Ctrl-C arrives twice.
  const signalled = new Promise((resolve) => process.on("SIGINT", resolve).on("SIGTERM", resolve));
  const host = ["127.0.0.1", "0.0.0.0", "::"].includes(address.host)
    ? "localhost"
    : address.host.replace(/.*:.*/, "[$&]");
  onListening(`http://${host}:${(server.address() as AddressInfo).port}/graphql`);

  await signalled;
  setTimeout(() => server.closeAllConnections(), GRACE_MS).unref();
  await new Promise((resolve) => server.close(resolve));
}
