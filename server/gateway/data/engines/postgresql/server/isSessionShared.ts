import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import type { DatabaseUrl } from "../../../database/url/DatabaseUrl.ts";
import { clientClass } from "./clientClass.ts";

const ROUNDS = 4;
const PATIENCE_MS = 3000;

/**
 * Whether a client's session on the server may serve other clients between its transactions, as
 * behind a transaction pooler. In doubt, it says yes.
 */
export async function isSessionShared(client: pg.Client, url: DatabaseUrl): Promise<boolean> {
  const own = await processOf(client);
  // A server greets a client with the id of its process, and whatever stands between makes one up.
  if (own === Reflect.get(client, "processID")) return false;
  if (url.isPooler) return true;

  // That may be a plain proxy or a session pooler, behind which two clients each keep their process.
  const other = new (clientClass(url))();
  const compare = async (): Promise<boolean> => {
    await other.connect();
    const theirs = await processOf(other);
    for (let round = 0; round < ROUNDS && theirs !== own; round++) {
      // Twice in a row, for a pooler that hands out its connections in turn.
      for (const each of [client, client, other])
        if ((await processOf(each)) !== (each === client ? own : theirs)) return true;
    }
    return theirs === own;
  };
  try {
    return await Promise.race([compare(), sleep(PATIENCE_MS, true, { ref: false })]);
  } catch {
    return true;
  } finally {
    await other.end();
  }
}

async function processOf(client: pg.Client): Promise<number> {
  const { rows } = await client.query<{ id: number }>("SELECT pg_catalog.pg_backend_pid() AS id");
  return rows[0]!.id;
}
