import { rewriteOf } from "../../pipeline/request/Rewrite.ts";

const FIXED = /^[^?]*?(\/(?:graphql|metrics|health\/live|health\/ready))(?:\?|$)/;

/**
 * A request's route, for logs and metrics. The URL will not do: it may hold variables, and a client
 * can make up any number of URLs.
 */
export function routeOf(request: Request): string {
  const rewrite = rewriteOf(request);
  return (rewrite ? rewrite.routePath : FIXED.exec(request.url)?.[1]) ?? "other";
}

export function methodOf(request: Request): string {
  return (rewriteOf(request)?.original ?? request).method;
}

/**
 * Whether a request is a health check or a metrics scrape. Those come every few seconds, and would
 * bury real requests in the logs.
 */
export function isProbe(request: Request): boolean {
  return !rewriteOf(request) && /^\/(metrics|health)/.test(routeOf(request));
}
