import type { Plugin } from "graphql-yoga";
import type { Services } from "../../pipeline/services/Services.ts";
import type { Metrics } from "./createMetrics.ts";
import type { TelemetryKeys } from "./TelemetryConfig.ts";
import { useRequestCounts } from "./useMetrics.ts";
import { useRefusalLog } from "./useRefusalLog.ts";
import { useRequestLog } from "./useRequestLog.ts";
import { useTraces } from "./useTraces.ts";

/** Adds the logs, the counting of metrics and the traces that the config asks for. */
export function useTelemetry(
  services: Services<TelemetryKeys>,
  metrics: Metrics | undefined,
): Plugin {
  const { logRequests, traces } = services.config.telemetry;
  const observers = [
    ...(traces ? [useTraces(services)] : []),
    ...(metrics ? [useRequestCounts(metrics)] : []),
    ...(logRequests && services.logger.isLevelEnabled("info") ? [useRequestLog(services)] : []),
  ];
  return {
    onPluginInit({ addPlugin, plugins }) {
      addPlugin(useRefusalLog(services));
      // An observer is the first to see a request, and the last to see its response.
      for (const { onResponse, ...observer } of observers) {
        addPlugin(observer);
        (plugins as Plugin[]).push({ onResponse });
      }
    },
  };
}
