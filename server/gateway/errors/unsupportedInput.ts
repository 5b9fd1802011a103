import type { GatewayError } from "./GatewayError.ts";
import { type InputPath, invalidInput } from "./invalidInput.ts";

const unsupported = new WeakSet<object>();

/**
 * The error for an input that names a field or an operation that does not exist, as opposed to one
 * with a bad value. In a call of `ctx.db` that is a fault of the server's code.
 */
export function unsupportedInput(path: InputPath, message: string): GatewayError {
  const error = invalidInput(path, message);
  unsupported.add(error);
  return error;
}

export function isUnsupportedInput(error: GatewayError): boolean {
  return unsupported.has(error);
}
