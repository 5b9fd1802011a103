import { GatewayError } from "./GatewayError.ts";

/** For a request that is sound, and may well succeed a little later or on another instance. */
export function unavailable(message: string, details: Record<string, unknown> = {}): GatewayError {
  const http = { status: 503, headers: { "retry-after": "1" } };
  return new GatewayError("UNAVAILABLE", message, { ...details, http });
}
