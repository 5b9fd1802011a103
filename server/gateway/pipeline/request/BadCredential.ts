import { GatewayError } from "../../errors/GatewayError.ts";

/** The error for an invalid token. It fails the whole request, as RFC 6750 describes. */
export class BadCredential extends GatewayError {
  constructor(message: string) {
    const headers = { "www-authenticate": 'Bearer error="invalid_token"' };
    super("UNAUTHORIZED", message, { http: { status: 401, headers } });
  }
}
