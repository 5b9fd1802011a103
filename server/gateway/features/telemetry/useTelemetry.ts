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
): Record<"observe" | "report", Plugin> {
  const { logRequests, traces } = services.config.telemetry;
  const observers = [
    ...(traces ? [useTraces(services)] : []),
    ...(metrics ? [useRequestCounts(metrics)] : []),
    ...(logRequests && services.logger.isLevelEnabled("info") ? [useRequestLog(services)] : []),
  ];
  // An observer is the first to see a request, and the last to see its response.
  return {
    observe: combine([
      useRefusalLog(services),
      ...observers.map((observer) => ({ ...observer, onResponse: undefined })),
    ]),
    report: combine(observers.map(({ onResponse }) => ({ onResponse }))),
  };
}

function combine(plugins: readonly Plugin[]): Plugin {
  return { onPluginInit: ({ addPlugin }) => plugins.forEach((plugin) => addPlugin(plugin)) };
}
