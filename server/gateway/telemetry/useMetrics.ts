import { createHash, timingSafeEqual } from "node:crypto";
import type { Plugin } from "graphql-yoga";
import { SetupError } from "../errors/SetupError.ts";
import type { Services } from "../Services.ts";
import { createMetrics } from "./createMetrics.ts";
import { recordOf } from "./RequestRecord.ts";
import { isProbe, routeOf } from "./routeOf.ts";

const MIN_TOKEN_LENGTH = 32;

/** Counts requests, and serves `/metrics` to whoever has the token. */
export function useMetrics(services: Services, token = ""): Plugin {
  if (token.length < MIN_TOKEN_LENGTH) {
    throw new SetupError(
      `config.telemetry.metrics.token must have at least ${MIN_TOKEN_LENGTH} characters.`,
    );
  }
  const expected = digestOf(token);
  const metrics = createMetrics(services);
  return {
    onRequest({ request, endResponse, fetchAPI: { Response } }) {
      if (routeOf(request) !== "/metrics") return;
      const [, given = ""] =
        /^Bearer +(.*)$/i.exec(request.headers.get("authorization") ?? "") ?? [];
      if (!timingSafeEqual(digestOf(given), expected)) {
        const headers = { "www-authenticate": "Bearer" };
        return endResponse(new Response(null, { status: 401, headers }));
      }
      const headers = { "content-type": metrics.contentType, "cache-control": "no-store" };
      return metrics.print().then((text) => endResponse(new Response(text, { headers })));
    },
    onResponse({ request, response }) {
      const route = routeOf(request);
      if (!isProbe(route)) metrics.count(recordOf(request), route, response.status);
    },
  };
}

/** Digests have one length, which a comparison in constant time needs. */
function digestOf(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}
