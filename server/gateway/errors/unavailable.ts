import { GatewayError } from "./GatewayError.ts";

export const RETRY_LATER = { status: 503, headers: { "retry-after": "1" } };

/** For a request that is sound, and may well succeed a little later or on another instance. */
export function unavailable(message: string, details: Record<string, unknown> = {}): GatewayError {
  return new GatewayError("UNAVAILABLE", message, { ...details, http: RETRY_LATER });
}
