import { createHash, timingSafeEqual } from "node:crypto";
import type { Plugin } from "graphql-yoga";
import { SetupError } from "../errors/SetupError.ts";
import type { Services } from "../Services.ts";
import { createMetrics } from "./createMetrics.ts";
import { recordOf } from "./RequestRecord.ts";
import { isProbe, routeOf } from "./routeOf.ts";

const MIN_TOKEN_LENGTH = 32;

export function checkMetricsToken(token = ""): string {
  if (token.length >= MIN_TOKEN_LENGTH) return token;
  const fault = token ? `is weak: it needs ${MIN_TOKEN_LENGTH} characters` : "is missing";
  throw new SetupError(
    `config.telemetry.metrics.token ${fault}. Make one with  openssl rand -base64 48`,
  );
}

/** Counts requests, and serves `/metrics` to whoever has the token. */
export function useMetrics(services: Services, token: string | undefined): Plugin {
  const expected = digestOf(checkMetricsToken(token));
  const metrics = createMetrics(services);
  const { rest } = services.config;
  return {
    onRequest(event) {
      const { request, fetchAPI } = event;
      if (routeOf(request) !== "/metrics") return;
      // A REST route may have that name too.
      if (rest && request.url.includes(`${rest.basePath}/`)) return;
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
    onResponse({ request, response }) {
      if (!isProbe(request)) metrics.count(recordOf(request), routeOf(request), response.status);
    },
  };
}

/** Digests have one length, which a comparison in constant time needs. */
function digestOf(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}
