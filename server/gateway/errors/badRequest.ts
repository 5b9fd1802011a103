import { GatewayError } from "./GatewayError.ts";

/** The refusal of a request that cannot be read. */
export function badRequest(message: string): GatewayError {
  return new GatewayError("BAD_REQUEST", message, { http: { status: 400 } });
}
