import type { Plugin } from "graphql-yoga";

const LOOPBACK = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

/**
 * Refuses requests for other hosts and from other origins. Exploring has no sign-in, and any web
 * page can send requests to loopback: directly, with its own `Origin`, or by DNS rebinding, with
 * its own `Host`.
 */
export function useLoopbackOnly(): Plugin {
  return {
    onRequest(event) {
      const { request, fetchAPI } = event;
      const host = request.headers.get("host") ?? "";
      const origin = request.headers.get("origin");
      if (LOOPBACK.test(host) && (origin === null || origin === `http://${host}`)) return;
      const message =
        "While exploring, the gateway answers only localhost, and only its own pages.";
      const body = { errors: [{ message, extensions: { code: "FORBIDDEN" } }] };
      event.endResponse(fetchAPI.Response.json(body, { status: 403 }));
    },
  };
}
