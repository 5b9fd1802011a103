import type { Plugin } from "graphql-yoga";

const LIVE = /^[^?]*\/health\/live(\?|$)/;

/** Answers `/health/live`. Yoga's own check also takes a query string that ends so. */
export function useLiveness(): Plugin {
  return {
    onRequest(event) {
      if (LIVE.test(event.request.url)) event.endResponse(new event.fetchAPI.Response(null));
    },
  };
}
