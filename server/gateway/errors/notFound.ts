import { GatewayError } from "./GatewayError.ts";
import type { InputPath } from "./invalidInput.ts";
import { withPrismaCode } from "./prismaCodes.ts";

/**
 * The error for a missing row. A hidden row gets the same one, so that its existence is not
 * revealed.
 */
export function notFound(model: { name: string }, path: InputPath = []): GatewayError {
  const place = path.length > 0 ? `${path.join(".")}: ` : "";
  const error = new GatewayError("NOT_FOUND", `${place}There is no such ${model.name}.`);
  return withPrismaCode(error, "P2025");
}
