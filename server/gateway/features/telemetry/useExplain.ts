import type { ExecutionResult } from "graphql";
import { isAsyncIterable, type Plugin } from "graphql-yoga";
import { recordOf, roundMs } from "../../pipeline/request/RequestRecord.ts";

interface Explained {
  sql: string;
  /** From the request's arrival. */
  startMs: number;
  durationMs?: number;
}

/**
 * Adds a request's SQL and timings to its response, if it has the header `X-Explain`. The SQL
 * shows the policies, so only `trellis dev` has this plug-in, and no config can switch it on.
 */
export function useExplain(): Plugin {
  const statementsOf = new WeakMap<Request, Explained[]>();
  return {
    onParams({ request }) {
      if (!request.headers.has("x-explain")) return;
      const statements: Explained[] = [];
      statementsOf.set(request, statements);
      const record = recordOf(request);
      const trace = record.watch;
      record.watch = (sql, role) => {
        const endSpan = trace?.(sql, role);
        const statement: Explained = { sql, startMs: record.elapsedMs };
        if (statementsOf.has(request)) statements.push(statement);
        return (error) => {
          statement.durationMs = roundMs(record.elapsedMs - statement.startMs);
          endSpan?.(error);
        };
      };
    },
    onResultProcess(event) {
      const { request, result } = event;
      const statements = statementsOf.get(request);
      // A stream would go on adding to the list.
      statementsOf.delete(request);
      if (!statements || Array.isArray(result) || isAsyncIterable(result)) return;
      const explain = { durationMs: recordOf(request).elapsedMs, statements };
      // A copy, as the cache may hold the result itself.
      const { data, errors, extensions } = result as ExecutionResult;
      event.setResult({ data, errors, extensions: { ...extensions, explain } });
    },
  };
}
