import { z } from "zod";

export type TelemetryConfig = never;

export const telemetrySchema = z.never().optional();
