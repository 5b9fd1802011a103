import { restCallOf } from "../rest/RestCall.ts";

const FIXED = /^[^?]*?(\/(?:graphql|metrics|health\/live|health\/ready))(?:\?|$)/;

/** One of a few names. The URL itself may hold variables, and a client can make any number of them. */
export function routeOf(request: Request): string {
  const call = restCallOf(request);
  return (call ? call.route?.path : FIXED.exec(request.url)?.[1]) ?? "other";
}

export function methodOf(request: Request): string {
  return (restCallOf(request)?.original ?? request).method;
}

/** A machine asks for these every few seconds, which would bury the requests of people. */
export function isProbe(request: Request): boolean {
  return !restCallOf(request) && /^\/(metrics|health)/.test(routeOf(request));
}
