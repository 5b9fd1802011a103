import { GatewayError } from "../../errors/GatewayError.ts";
import type { Limits } from "../../model/config/limits.ts";

/** @param subject As in "{subject} is over the limit". */
export function tooLarge(
  subject: string,
  limit: "maxBodyBytes" | "maxUploadBytes",
  limits: Limits,
): GatewayError {
  const message = `${subject} is over the limit of ${limits[limit]} bytes.`;
  return new GatewayError("BAD_REQUEST", message, { limit, http: { status: 413 } });
}
