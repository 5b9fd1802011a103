import { rewriteOf } from "../../pipeline/request/Rewrite.ts";

const FIXED = /^[^?]*?(\/(?:graphql|metrics|health\/live|health\/ready))(?:\?|$)/;

/** One of a few names. The URL itself may hold variables, and a client can make any number of them. */
export function routeOf(request: Request): string {
  const rewrite = rewriteOf(request);
  return (rewrite ? rewrite.routePath : FIXED.exec(request.url)?.[1]) ?? "other";
}

export function methodOf(request: Request): string {
  return (rewriteOf(request)?.original ?? request).method;
}

/** A machine asks for these every few seconds, which would bury the requests of people. */
export function isProbe(request: Request): boolean {
  return !rewriteOf(request) && /^\/(metrics|health)/.test(routeOf(request));
}
