import { GraphQLError } from "graphql";

export type ErrorCode =
  | "BAD_REQUEST"
  | "VALIDATION_ERROR"
  | "UNAUTHORIZED"
  | "FORBIDDEN"
  | "NOT_FOUND"
  | "CONFLICT"
  | "RATE_LIMITED"
  | "UNAVAILABLE"
  | "INTERNAL_ERROR";

/**
 * An error that the client may see. Anything else that a resolver throws is logged and masked.
 *
 * @example
 * throw new GatewayError("UNAUTHORIZED", "Must be logged in");
 */
export class GatewayError extends GraphQLError {
  readonly code: ErrorCode;

  /** @param details Sent beside the code, in the error's `extensions`. */
  constructor(code: ErrorCode, message: string, details: Record<string, unknown> = {}) {
    super(message, { extensions: { ...details, code } });
    this.code = code;
  }
}
