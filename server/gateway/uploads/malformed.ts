import { GatewayError } from "../errors/GatewayError.ts";

export function malformed(message: string): GatewayError {
  return new GatewayError("BAD_REQUEST", message, { http: { status: 400 } });
}
