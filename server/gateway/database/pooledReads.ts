import { LRUCache } from "lru-cache";
import type pg from "pg";
import type { Database } from "./Database.ts";
import { Exchange } from "./Exchange.ts";

/** A statement is prepared from this use on, so that one-off statements cost the server nothing. */
const PREPARE_AT_USE = 3;
/** The server keeps a prepared statement until its connection ends, so one that has this many is ended. */
const MAX_PER_CONNECTION = 300;
const MAX_LENGTH = 20_000;
const MAX_LOOKUPS_TOGETHER = 16;

interface Run {
  values: unknown[];
  resolve: (result: string | null) => void;
  reject: (error: unknown) => void;
}

/**
 * Runs statements on a pool, and prepares those that recur: planning can cost more than running.
 * A round trip costs more than a lookup, so the runs of one lookup that a turn of the event loop
 * brings share a trip. Each has its own values and result, and none waits for a slower kind.
 */
export function pooledReads(pool: pg.Pool, prepare: boolean): Database["read"] {
  const known = new LRUCache<string, { name: string; uses: number }>({ max: MAX_PER_CONNECTION });
  const preparedOn = new WeakMap<pg.PoolClient, Set<string>>();
  const gathering = new Map<string, Run[]>();
  let count = 0;

  const nameOf = (sql: string): string => {
    if (!prepare || sql.length > MAX_LENGTH) return "";
    let entry = known.get(sql);
    if (!entry) known.set(sql, (entry = { name: `trellis_${count++}`, uses: 0 }));
    return ++entry.uses >= PREPARE_AT_USE ? entry.name : "";
  };
  pool.on("connect", (client) => {
    // The query that is under way gets the error too. Unheard here, it would end the process.
    client.on("error", () => undefined);
  });

  const send = (sql: string, name: string, runs: readonly Run[]): void =>
    pool.connect((error, client, release) => {
      if (!client) return runs.forEach(({ reject }) => reject(error));
      let prepared = preparedOn.get(client);
      if (!prepared) preparedOn.set(client, (prepared = new Set()));
      const statement = { sql, name, isParsed: prepared.has(name) };
      if (name) prepared.add(name);

      const values = runs.map((run) => run.values);
      const exchange: Exchange = new Exchange(statement, values, (error) => {
        // A fault may lie in a plan from before a migration, so the connection goes with its plans.
        release(error !== undefined || prepared.size >= MAX_PER_CONNECTION);
        const { results } = exchange;
        const failed = Math.min(results.length, runs.length - 1);
        runs.forEach((run, index) => {
          if (!error || index < failed) run.resolve(results[index]!);
          else if (index === failed) run.reject(error);
          else send(sql, name, [run]);
        });
      });
      client.query(exchange);
    });

  return ({ sql, values, isLookup }) =>
    new Promise((resolve, reject) => {
      const name = nameOf(sql);
      const run = { values, resolve, reject };
      if (!name || !isLookup) return send(sql, name, [run]);

      const waiting = gathering.get(name);
      if (waiting && waiting.length < MAX_LOOKUPS_TOGETHER) return void waiting.push(run);
      const runs = [run];
      gathering.set(name, runs);
      setImmediate(() => {
        gathering.delete(name);
        send(sql, name, runs);
      });
    });
}
