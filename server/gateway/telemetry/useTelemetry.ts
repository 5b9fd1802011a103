import { type ExecutionArgs, getOperationAST } from "graphql";
import type { Plugin } from "graphql-yoga";
import type { Services } from "../Services.ts";
import { recordOf } from "./RequestRecord.ts";
import { useMetrics } from "./useMetrics.ts";
import { useRequestLog } from "./useRequestLog.ts";
import { useTraces } from "./useTraces.ts";

const MAX_NAME_LENGTH = 100;

/** Gives each response its request's id, and adds the logs, metrics and traces that are asked for. */
export function useTelemetry(services: Services): Plugin {
  const { logRequests, metrics, traces } = services.config.telemetry;
  const observers = [
    ...(traces ? [useTraces(services)] : []),
    ...(metrics ? [useMetrics(services, metrics.token)] : []),
    ...(logRequests && services.logger.isLevelEnabled("info") ? [useRequestLog(services)] : []),
  ];
  return {
    onPluginInit({ addPlugin, plugins }) {
      // An observer is the first to see a request, and the last to see its response.
      for (const { onResponse, ...observer } of observers) {
        addPlugin(observer);
        (plugins as Plugin[]).push({ onResponse });
      }
    },
    ...(observers.length > 0 && { onExecute: noteOperation, onSubscribe: noteOperation }),
    // The record's clock starts here.
    onRequest: ({ request }) => void recordOf(request),
    onResponse({ request, response }) {
      response.headers.set("x-request-id", recordOf(request).id);
    },
  };
}

function noteOperation({ args }: { args: ExecutionArgs }): void {
  const node = getOperationAST(args.document, args.operationName);
  if (!node) return;
  const { request } = args.contextValue as { request: Request };
  const name = node.name?.value.slice(0, MAX_NAME_LENGTH);
  recordOf(request).operation = { type: node.operation, name };
}
