import type { Socket } from "node:net";
import type pg from "pg";

/** How long after the statement's time limit a live server has surely reported the timeout. */
const MARGIN_MS = 5000;

/**
 * Closes a connection whose server stays silent past the statement's time limit.
 * A server that has vanished, as in a failover, closes no socket and cancels no statement. A
 * connection that waits for it would stay out of the pool for as long as TCP keeps trying.
 */
export function dropWhenSilent(client: pg.Client, statementTimeoutMs: number): void {
  const socket = client.connection.stream as Socket;
  // The time runs from the last byte sent or received, so a statement costs no timer of its own.
  socket.setTimeout(statementTimeoutMs + MARGIN_MS).on("timeout", () => {
    if (Reflect.get(client, "readyForQuery") === false) socket.destroy();
  });
}
