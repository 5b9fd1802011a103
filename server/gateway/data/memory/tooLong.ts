import { GatewayError } from "../../errors/GatewayError.ts";

/** The advice for a resolver's own read, which selecting fewer fields would not make smaller. */
export const NARROW_THE_READ =
  "Ask for fewer rows, or give the resolver's call of ctx.db a `select`: without one it reads every column.";

/** The error for a response that is too large. A retry would not help. */
export function tooLong(message: string): GatewayError {
  return new GatewayError("BAD_REQUEST", message, { limit: "maxResponseBytes" });
}
