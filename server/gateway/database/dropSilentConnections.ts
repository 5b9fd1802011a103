import { Socket } from "node:net";
import type pg from "pg";

/** How long after the statement's limit a server that is there has surely said so. */
const MARGIN_MS = 5000;

/**
 * A server that has vanished, as in a failover, closes no socket and cancels no statement. The
 * connections that wait for it would stay out of the pool for as long as TCP keeps trying.
 *
 * @param first The one connection that the pool has already made.
 */
export function dropSilentConnections(
  pool: pg.Pool,
  first: pg.PoolClient,
  statementTimeoutMs: number,
): void {
  const guard = (client: pg.PoolClient): void => {
    const { stream } = (client as pg.PoolClient & pg.Client).connection;
    if (!(stream instanceof Socket)) return;
    // The time runs from the last byte sent or received, so a statement costs no timer of its own.
    stream.setTimeout(statementTimeoutMs + MARGIN_MS).on("timeout", () => {
      if (Reflect.get(client, "readyForQuery") === false) stream.destroy();
    });
  };
  guard(first);
  pool.on("connect", guard);
}
