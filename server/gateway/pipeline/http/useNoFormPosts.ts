import type { GraphQLSchema } from "graphql";
import type { Plugin } from "graphql-yoga";
import { GatewayError } from "../../errors/GatewayError.ts";
import { asSent } from "../request/asSent.ts";
import { isMultipart } from "../request/isMultipart.ts";
import { rewriteOf } from "../request/Rewrite.ts";

const NEEDS_PREFLIGHT = /^application\/(json|graphql)\b/i;

/**
 * Prevents cross-site request forgery (CSRF) by refusing form posts. Any site can make a browser
 * post a form here, cookies and all, but cannot make it post JSON.
 */
export function useNoFormPosts(): Plugin {
  let takesUploads = false;
  return {
    onSchemaChange({ schema }) {
      takesUploads = (schema as GraphQLSchema).getType("Upload") !== undefined;
    },
    onRequestParse({ request, serverContext }) {
      // A REST route has a check of its own, as it may need no body.
      if (request.method !== "POST" || rewriteOf(request)) return;
      if (NEEDS_PREFLIGHT.test(asSent(request, serverContext).contentType ?? "")) return;
      if (!takesUploads || !isMultipart(request)) {
        const message = "Send the request with Content-Type: application/json.";
        throw new GatewayError("BAD_REQUEST", message, { http: { status: 415 } });
      }
      if (mayBeForged(request)) {
        const message = "An upload from another origin needs the header GraphQL-Require-Preflight.";
        throw new GatewayError("FORBIDDEN", message, { http: { status: 403 } });
      }
    },
  };
}

/** A browser says where a post comes from, and adds no header of a page's unless CORS allows it. */
function mayBeForged({ headers, url }: Request): boolean {
  if (headers.has("graphql-require-preflight") || headers.has("apollo-require-preflight"))
    return false;
  const site = headers.get("sec-fetch-site");
  if (site !== null) return site !== "same-origin";
  const origin = headers.get("origin");
  return origin !== null && !(URL.canParse(origin) && new URL(origin).host === new URL(url).host);
}
