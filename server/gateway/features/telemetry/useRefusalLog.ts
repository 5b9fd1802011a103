import { GraphQLError } from "graphql";
import { isAsyncIterable, type Plugin } from "graphql-yoga";
import { Refusal } from "../../data/database/refusals/Refusal.ts";
import { answerFor } from "../../errors/prismaCodes.ts";
import { recordOf } from "../../pipeline/request/RequestRecord.ts";
import type { Services } from "../../pipeline/services/Services.ts";

/** Logs which constraint or trigger refused a statement, since the client is not told. */
export function useRefusalLog({ logger }: Services): Plugin {
  return {
    onResultProcess({ request, result }) {
      if (isAsyncIterable(result)) return;
      for (const { errors = [] } of Array.isArray(result) ? result : [result]) {
        // One refused read may fail the same field of many rows.
        for (const refusal of new Set(errors.flatMap(refusalsIn))) {
          const { id: requestId, traceId } = recordOf(request);
          logger[refusal.code === "UNAVAILABLE" ? "error" : "warn"](
            { requestId, traceId, refusal: refusal.describe() },
            "The database refused a statement.",
          );
        }
      }
    },
  };
}

function refusalsIn(error: unknown): Refusal[] {
  if (error instanceof Refusal) return [error];
  return error instanceof GraphQLError ? refusalsIn(answerFor(error.originalError)) : [];
}
