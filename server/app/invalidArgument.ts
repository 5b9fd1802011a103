import { GatewayError } from "trellis-gateway";

/** The error of a failed Zod schema, for a fault that only the database can show. */
export function invalidArgument(name: string, message: string): GatewayError {
  return new GatewayError("VALIDATION_ERROR", `${name}: ${message}`, {
    issues: [{ path: [name], message }],
  });
}
