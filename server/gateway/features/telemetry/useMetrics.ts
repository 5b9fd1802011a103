import { createHash, timingSafeEqual } from "node:crypto";
import type { Plugin } from "graphql-yoga";
import { SetupError } from "../../errors/SetupError.ts";
import { recordOf } from "../../pipeline/request/RequestRecord.ts";
import { rewriteOf } from "../../pipeline/request/Rewrite.ts";
import type { Metrics } from "./createMetrics.ts";
import { isProbe, routeOf } from "./routeOf.ts";

const MIN_TOKEN_LENGTH = 32;

export function checkMetricsToken(token = ""): string {
  if (token.length >= MIN_TOKEN_LENGTH) return token;
  const fault = token ? `is weak: it needs ${MIN_TOKEN_LENGTH} characters` : "is missing";
  throw new SetupError(
    `config.telemetry.metrics.token ${fault}. Make one with  openssl rand -base64 48`,
  );
}

export function useRequestCounts(metrics: Metrics): Plugin {
  return {
    onResponse({ request, response }) {
      if (!isProbe(request)) metrics.count(recordOf(request), routeOf(request), response.status);
    },
  };
}

/** Serves `/metrics` to whoever has the token. */
export function useMetricsRoute(metrics: Metrics, token: string | undefined): Plugin {
  const expected = digestOf(checkMetricsToken(token));
  return {
    onRequest(event) {
      const { request, fetchAPI } = event;
      // A REST route may have that name too.
      if (rewriteOf(request) || routeOf(request) !== "/metrics") return;
      const [, given = ""] =
        /^Bearer +(.*)$/i.exec(request.headers.get("authorization") ?? "") ?? [];
      if (!timingSafeEqual(digestOf(given), expected)) {
        const headers = { "www-authenticate": "Bearer" };
        return event.endResponse(new fetchAPI.Response(null, { status: 401, headers }));
      }
      const headers = { "content-type": metrics.contentType, "cache-control": "no-store" };
      return metrics
        .print()
        .then((text) => event.endResponse(new fetchAPI.Response(text, { headers })));
    },
  };
}

/** Hashes a token to a fixed length, which a constant-time comparison needs. */
function digestOf(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}
