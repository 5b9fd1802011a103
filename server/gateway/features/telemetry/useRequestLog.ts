import type { Plugin } from "graphql-yoga";
import { recordOf } from "../../pipeline/request/RequestRecord.ts";
import type { Services } from "../../pipeline/services/Services.ts";
import { isProbe, methodOf, routeOf } from "./routeOf.ts";

/**
 * Logs a line for each request, without its document, variables, headers or address, any of which
 * may be private.
 */
export function useRequestLog({ logger }: Services): Plugin {
  return {
    onResponse({ request, response: { status } }) {
      if (isProbe(request)) return;
      const { id, traceId, operation, errorCodes, elapsedMs } = recordOf(request);
      const line = {
        requestId: id,
        traceId,
        method: methodOf(request),
        route: routeOf(request),
        operationType: operation?.type,
        operationName: operation?.name,
        status,
        errorCodes,
        durationMs: elapsedMs,
      };
      logger.info(line, "Answered a request.");
    },
  };
}
