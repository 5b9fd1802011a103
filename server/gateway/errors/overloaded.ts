import type { GatewayError } from "./GatewayError.ts";
import { unavailable } from "./unavailable.ts";

export function overloaded(limit: "maxQueuedRequests" | "queueTimeoutMs"): GatewayError {
  return unavailable("The server has more work than it can take. Try again shortly.", { limit });
}
