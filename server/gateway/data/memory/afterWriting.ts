import { GatewayError } from "../../errors/GatewayError.ts";

/** A refusal, reworded for a mutation that has run. It drops status 503, which invites a retry. */
export function afterWriting({ code, extensions: { limit } }: GatewayError): GatewayError {
  const cause =
    limit === "maxResponseBytes" ? "is too large" : "has no room in the server's memory";
  const message = `The mutation has run, but its answer ${cause}. Do not send the request again: read the result with a smaller query.`;
  return new GatewayError(code, message, { limit, mayHaveWritten: true });
}
