import { GatewayError } from "./GatewayError.ts";

/** The 503 error, for a valid request that may succeed a little later or on another instance. */
export function unavailable(message: string, details: Record<string, unknown> = {}): GatewayError {
  const http = { status: 503, headers: { "retry-after": "1" } };
  return new GatewayError("UNAVAILABLE", message, { ...details, http });
}
