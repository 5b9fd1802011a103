import type { Feature } from "../../pipeline/services/Feature.ts";
import { createMetrics } from "./createMetrics.ts";
import { type TelemetryKeys, telemetrySchema } from "./TelemetryConfig.ts";
import { checkMetricsToken, useMetricsRoute } from "./useMetrics.ts";
import { useTelemetry } from "./useTelemetry.ts";

/** Request logs, Prometheus metrics and OpenTelemetry traces. */
export const telemetryFeature: Feature<TelemetryKeys> = {
  config: { telemetry: telemetrySchema },
  secrets({ telemetry }) {
    if (telemetry.metrics) checkMetricsToken(telemetry.metrics.token);
  },
  plugins(services) {
    const settings = services.config.telemetry.metrics;
    const metrics = settings && createMetrics(services);
    return {
      ...useTelemetry(services, metrics),
      ...(metrics && { route: useMetricsRoute(metrics, settings.token) }),
    };
  },
};
