import { GatewayError } from "./GatewayError.ts";
import type { InputPath } from "./invalidInput.ts";

/** For a row that is absent and one that is hidden alike. */
export function notFound(model: { name: string }, path: InputPath = []): GatewayError {
  const place = path.length > 0 ? `${path.join(".")}: ` : "";
  return new GatewayError("NOT_FOUND", `${place}There is no such ${model.name}.`);
}
