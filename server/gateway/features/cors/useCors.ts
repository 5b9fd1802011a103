import type { Plugin } from "graphql-yoga";
import type { Services } from "../../pipeline/services/Services.ts";
import type { CorsKeys } from "./CorsConfig.ts";

const METHODS = "GET, HEAD, POST, PUT, PATCH, DELETE";

const REQUEST_HEADERS = [
  "Apollo-Require-Preflight",
  "Authorization",
  "Content-Type",
  "GraphQL-Require-Preflight",
  "Idempotency-Key",
  "If-None-Match",
  "X-Request-Id",
  "traceparent",
  "tracestate",
];

const RESPONSE_HEADERS = [
  "Allow",
  "Cache-Status",
  "ETag",
  "Idempotent-Replayed",
  "RateLimit",
  "RateLimit-Policy",
  "Retry-After",
  "WWW-Authenticate",
  "X-Request-Id",
];

/**
 * Answers CORS preflights and sets CORS headers.
 *
 * It replaces Yoga's plug-in, which allows credentials by default, overwrites `Vary`, and answers a
 * refused origin with `null`, which is the origin of a sandboxed page.
 */
export function useCors({ config: { cors } }: Services<CorsKeys>): Plugin {
  if (!cors) return {};
  const { origins, credentials } = cors;
  const exposed = [...RESPONSE_HEADERS, ...cors.exposedHeaders].join(", ");
  const preflight = {
    "access-control-allow-methods": METHODS,
    "access-control-allow-headers": [...REQUEST_HEADERS, ...cors.allowedHeaders].join(", "),
    "access-control-max-age": String(cors.maxAgeSeconds),
  };
  const allowedOrigin = ({ headers }: Request): string | undefined => {
    if (origins === "*") return "*";
    const origin = headers.get("origin");
    return origins.find((named) => named === origin);
  };

  return {
    onRequest(event) {
      const { request, fetchAPI } = event;
      if (request.method !== "OPTIONS" || !request.headers.has("access-control-request-method"))
        return;
      const message = "This origin is not among the config's cors.origins.";
      const errors = [{ message, extensions: { code: "FORBIDDEN" } }];
      event.endResponse(
        allowedOrigin(request)
          ? new fetchAPI.Response(null, { status: 204, headers: { ...preflight } })
          : fetchAPI.Response.json({ errors }, { status: 403 }),
      );
    },
    onResponse({ request, response: { headers } }) {
      // Set even if the request has no Origin, or a cache could serve the response to one that has.
      if (origins !== "*") headers.append("vary", "Origin");
      const origin = allowedOrigin(request);
      if (!origin) return;
      headers.set("access-control-allow-origin", origin);
      headers.set("access-control-expose-headers", exposed);
      if (credentials) headers.set("access-control-allow-credentials", "true");
    },
  };
}
