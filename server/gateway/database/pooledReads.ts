import { LRUCache } from "lru-cache";
import type pg from "pg";
import type { Database } from "./Database.ts";

/** A statement is prepared from this use on, so that one-off statements cost the server nothing. */
const PREPARE_AT_USE = 3;
/** The server keeps a prepared statement until its connection ends, so one that has this many is ended. */
const MAX_PER_CONNECTION = 300;
const MAX_LENGTH = 20_000;

/** Runs statements on a pool, and prepares those that recur: planning can cost more than running. */
export function pooledReads(pool: pg.Pool, prepare: boolean): Database["read"] {
  const known = new LRUCache<string, { name: string; uses: number }>({ max: MAX_PER_CONNECTION });
  const preparedOn = new WeakMap<pg.PoolClient, Set<string>>();
  let count = 0;

  const nameOf = (sql: string): string | undefined => {
    if (!prepare || sql.length > MAX_LENGTH) return undefined;
    let entry = known.get(sql);
    if (!entry) known.set(sql, (entry = { name: `trellis_${count++}`, uses: 0 }));
    return ++entry.uses >= PREPARE_AT_USE ? entry.name : undefined;
  };
  pool.on("connect", (client) => {
    // The query that is under way gets the error too. Unheard here, it would end the process.
    client.on("error", () => undefined);
  });

  return async ({ sql, values }) => {
    const name = nameOf(sql);
    const client = await pool.connect();
    const prepared = preparedOn.get(client) ?? new Set();
    if (name) preparedOn.set(client, prepared.add(name));
    try {
      const { rows } = await client.query<[string]>({ name, text: sql, values, rowMode: "array" });
      client.release(prepared.size >= MAX_PER_CONNECTION);
      return rows[0]?.[0] ?? null;
    } catch (error) {
      // The fault may lie in a plan from before a migration, so the connection goes with its plans.
      client.release(true);
      throw error;
    }
  };
}
