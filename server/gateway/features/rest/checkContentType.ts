import { GatewayError } from "../../errors/GatewayError.ts";
import type { RestCall } from "./RestCall.ts";

const JSON_TYPE = /^application\/json\s*(;|$)/i;

/**
 * Prevents cross-site request forgery. Any site can make a browser post a form or an empty body
 * here, with cookies. Sending JSON, a bearer token or another writing method needs CORS approval.
 */
export function checkContentType({ route, contentType, original: { headers } }: RestCall): void {
  if (route?.method === "GET" || JSON_TYPE.test(contentType ?? "")) return;
  // A browser gives every POST an origin.
  const mayBeForged =
    route?.method === "POST" &&
    headers.has("origin") &&
    headers.get("sec-fetch-site") !== "same-origin" &&
    !/^Bearer /i.test(headers.get("authorization") ?? "");
  if (contentType === undefined && !mayBeForged) return;
  const message = "Send the request with Content-Type: application/json.";
  throw new GatewayError("BAD_REQUEST", message, { http: { status: 415 } });
}
