import { GatewayError } from "../../errors/GatewayError.ts";

/** The remedy for a read that is not the answer, which asking for fewer fields would not shorten. */
export const NARROW_THE_READ =
  "Ask for fewer rows, or give the resolver's call of ctx.db a `select`: without one it reads every column.";

/** The refusal of an answer for its size, which no retry would mend. */
export function tooLong(message: string): GatewayError {
  return new GatewayError("BAD_REQUEST", message, { limit: "maxResponseBytes" });
}
