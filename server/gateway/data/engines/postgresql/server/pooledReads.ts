import type pg from "pg";
import { Cancellation, clientLeft } from "../../../database/Cancellation.ts";
import type { Database } from "../../../database/Database.ts";
import { PipelinedQuery } from "./PipelinedQuery.ts";
import { PreparedStatements } from "./PreparedStatements.ts";

const MAX_LOOKUPS_TOGETHER = 16;
/** A prepared statement is missing, or is there already: the session is not this client's alone. */
const SHARED_SESSION = /^(26000|42P05)$/;
/** A write's failed check, which is a division by zero, or a constraint's. */
const REFUSED_VALUES = /^(22012|23...)$/;

export interface ReadOptions {
  /** How many prepared statements a connection keeps. */
  maxPrepared: number;
  gathersLookups: boolean;
  /** What runs around the statement, in each round trip. */
  frame?: { readonly before: readonly string[]; readonly after: readonly string[] };
  cancel?: (client: pg.PoolClient) => Promise<void>;
}

interface Run {
  values: unknown[];
  signal: AbortSignal | undefined;
  resolve: (result: string | null) => void;
  reject: (error: unknown) => void;
}

/**
 * Runs statements on a pool, and prepares those that recur: planning can cost more than running.
 * A round trip costs more than a lookup, so the runs of one lookup that a turn of the event loop
 * brings share a trip. Each has its own values and result, and none waits for a slower kind.
 */
export function pooledReads(
  pool: pg.Pool,
  { maxPrepared, gathersLookups, frame = { before: [], after: [] }, cancel }: ReadOptions,
): Database["read"] {
  const statements = new PreparedStatements(maxPrepared);
  const gathering = new Map<string, Run[]>();

  const send = (sql: string, name: string, runs: readonly Run[]): void =>
    pool.connect((error, client, release) => {
      if (!client) return runs.forEach(({ reject }) => reject(error));
      const wasPreparing = statements.isPreparing;
      const pipeline = {
        before: frame.before.map((step) => statements.on(client, step)),
        statement: statements.on(client, sql, name),
        runs: runs.map((run) => run.values),
        after: frame.after.map((step) => statements.on(client, step)),
      };
      const cancellation =
        cancel && runs.every(({ signal }) => signal)
          ? new Cancellation(
              () => runs.every(({ signal }) => signal!.aborted),
              () => cancel(client),
            )
          : undefined;

      const query: PipelinedQuery = new PipelinedQuery(pipeline, (error) => {
        const cancelling = cancellation?.stop();
        if (cancelling) {
          return void cancelling.then(() => {
            release(true);
            for (const { reject } of runs) reject(clientLeft());
          });
        }
        const { code = "" } = (error ?? {}) as pg.DatabaseError;
        // The steps that were skipped would count as prepared, were they not already.
        if (
          REFUSED_VALUES.test(code) &&
          pipeline.after.every((step) => step.isParsed || !step.name)
        )
          client.query("ROLLBACK", (failure) => release(Boolean(failure)));
        // Any other fault may lie in a plan from before a migration, so the connection goes with its plans.
        else release(error !== undefined);
        if (error && wasPreparing && SHARED_SESSION.test(code)) {
          statements.stopPreparing();
          return send(sql, name, runs);
        }
        const { results } = query;
        const failed = Math.min(results.length, runs.length - 1);
        runs.forEach((run, index) => {
          if (!error || index < failed) run.resolve(results[index]!);
          else if (index === failed) run.reject(error);
          else send(sql, name, [run]);
        });
      });
      client.query(query);
    });

  return ({ sql, values, isLookup }, signal) =>
    new Promise((resolve, reject) => {
      const name = statements.nameOf(sql);
      const run = { values, signal, resolve, reject };
      if (!name || !isLookup || !gathersLookups) return send(sql, name, [run]);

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
