import type { Plugin } from "graphql-yoga";

const LIVE = /^[^?]*\/health\/live(\?|$)/;

/** The health check at `/health/live`. Yoga's own also matches a query string with that ending. */
export function useLiveness(): Plugin {
  return {
    onRequest(event) {
      if (LIVE.test(event.request.url)) event.endResponse(new event.fetchAPI.Response(null));
    },
  };
}
