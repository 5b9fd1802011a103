import type { Plugin } from "graphql-yoga";
import { GatewayError } from "../errors/GatewayError.ts";

/** Any site can make a browser post a form here, cookies and all. It cannot make it post JSON. */
export function useNoFormPosts(): Plugin {
  return {
    onRequestParse({ request }) {
      const type = request.headers.get("content-type") ?? "";
      if (
        request.method !== "POST" ||
        !/^\s*(application\/x-www-form-urlencoded|text\/plain|multipart\/)/i.test(type)
      )
        return;
      throw new GatewayError(
        "BAD_REQUEST",
        "Send the request with Content-Type: application/json.",
        {
          http: { status: 415 },
        },
      );
    },
  };
}
