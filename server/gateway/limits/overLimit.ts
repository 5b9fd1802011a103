import type { Limits } from "../config/limits.ts";
import { GatewayError } from "../errors/GatewayError.ts";

/** Its status is that of a document which fails validation. */
export function overLimit(limit: keyof Limits, message: string): GatewayError {
  return new GatewayError("BAD_REQUEST", message, { limit, http: { status: 400, spec: true } });
}
