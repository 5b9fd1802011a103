import type { GatewayError } from "./GatewayError.ts";
import { unavailable } from "./unavailable.ts";

/** The 503 error for a request that found a queue full, or waited in it too long. */
export function overloaded(limit: "maxQueuedRequests" | "queueTimeoutMs"): GatewayError {
  return unavailable("The server has more work than it can take. Try again shortly.", { limit });
}
