import { z } from "zod";
import type { GatewayTypes } from "../../model/config/GatewayTypes.ts";

declare module "../../model/config/GatewayConfig.ts" {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- They must match the original's.
  interface GatewayConfig<T extends GatewayTypes> {
    /** Request logs, metrics and traces. */
    telemetry?: TelemetryConfig;
  }
}

export interface TelemetryConfig {
  /**
   * Logs a line for each request. Failures on the server's side are logged in any case.
   * @default true in `trellis start` and `serveGateway`, and otherwise false
   */
  logRequests?: boolean;
  /**
   * Serves Prometheus metrics at `/metrics`, to requests with `Authorization: Bearer <token>`.
   * A token that is missing, or has fewer than 32 characters, stops the start.
   * @default off
   */
  metrics?: { token: string | undefined };
  /**
   * Makes OpenTelemetry spans, with the tracer provider that your program has registered.
   * @default false
   */
  traces?: boolean;
}

export const telemetrySchema = z
  .strictObject({
    logRequests: z.boolean().optional(),
    // Checked at start and not here, so that printing the schema needs no secret.
    metrics: z.strictObject({ token: z.string().optional() }).optional(),
    traces: z.boolean().default(false),
  })
  .prefault({});

export interface TelemetryKeys {
  telemetry: z.output<typeof telemetrySchema>;
}
