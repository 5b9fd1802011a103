const FIXED = /^[^?]*?(\/(?:graphql|metrics|health\/live|health\/ready))(?:\?|$)/;

/** One of a few names. The URL itself may hold variables, and a client can make any number of them. */
export function routeOf(request: Request): string {
  return FIXED.exec(request.url)?.[1] ?? "other";
}

/** A machine asks for these every few seconds, which would bury the requests of people. */
export function isProbe(route: string): boolean {
  return route === "/metrics" || route.startsWith("/health/");
}
