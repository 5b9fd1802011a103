import { once } from "node:events";
import type { Socket } from "node:net";
import pg from "pg";
import { CONNECTION_WAIT_MS } from "../../../database/Database.ts";
import type { DatabaseUrl } from "../../../database/url/DatabaseUrl.ts";

/** What node-postgres has, and its types leave out. */
interface Internals {
  client: pg.Client & { processID: number; secretKey: number; sslNegotiation: string };
  connection: pg.Connection & {
    connect(portOrPath: number | string, host?: string): void;
    requestSsl(): void;
    cancel(processId: number, secretKey: number): void;
  };
}

/**
 * Sends the protocol's request to cancel whatever a client is running, and waits until it has been
 * acted on. A pooler passes it to the right server connection, which `pg_cancel_backend` could not
 * name. The driver's own `cancel` would send the client's secret key without TLS.
 */
export async function cancelStatement(target: pg.PoolClient, { tls }: DatabaseUrl): Promise<void> {
  const client = target as unknown as Internals["client"];
  const { host, port, sslNegotiation } = client;
  const config = { ssl: tls && { host, ...tls }, sslNegotiation };
  const connection = new pg.Connection(config) as Internals["connection"];
  connection.on("error", () => undefined);
  connection.once(tls ? "sslconnect" : "connect", () =>
    connection.cancel(client.processID, client.secretKey),
  );
  if (tls && sslNegotiation !== "direct") connection.once("connect", () => connection.requestSsl());

  if (host.startsWith("/")) connection.connect(`${host}/.s.PGSQL.${port}`);
  // By its address, as a name may stand for several servers.
  else connection.connect(port, (client.connection.stream as Socket).remoteAddress ?? host);
  try {
    // There is no answer: the server hangs up when it is done.
    await once(connection, "end", { signal: AbortSignal.timeout(CONNECTION_WAIT_MS) });
  } finally {
    connection.stream.destroy();
  }
}
