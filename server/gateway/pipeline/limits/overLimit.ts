import { GatewayError } from "../../errors/GatewayError.ts";
import type { Limits } from "../../model/config/limits.ts";

/** Its status is that of a document which fails validation. */
export function overLimit(limit: keyof Limits, message: string): GatewayError {
  return new GatewayError("BAD_REQUEST", message, { limit, http: { status: 400, spec: true } });
}
