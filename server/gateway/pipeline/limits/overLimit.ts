import { GatewayError } from "../../errors/GatewayError.ts";
import type { Limits } from "../../model/config/limits.ts";

/** The error for an operation over a limit. It has the HTTP status of a validation error. */
export function overLimit(limit: keyof Limits, message: string): GatewayError {
  return new GatewayError("BAD_REQUEST", message, { limit, http: { status: 400, spec: true } });
}
