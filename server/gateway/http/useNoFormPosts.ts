import type { Plugin } from "graphql-yoga";
import { GatewayError } from "../errors/GatewayError.ts";

const NEEDS_PREFLIGHT = /^application\/(json|graphql)\b/i;

/** Any site can make a browser post a form here, cookies and all. It cannot make it post JSON. */
export function useNoFormPosts(): Plugin {
  return {
    onRequestParse({ request }) {
      const type = request.headers.get("content-type") ?? "";
      if (request.method !== "POST" || NEEDS_PREFLIGHT.test(type)) return;
      const message = "Send the request with Content-Type: application/json.";
      throw new GatewayError("BAD_REQUEST", message, { http: { status: 415 } });
    },
  };
}
