import type { Plugin } from "graphql-yoga";
import type { Store } from "../database/Store.ts";

const READY = /^\w+:\/\/[^?]*\/health\/ready(\?|$)/;

/** Yoga's own check parses and matches the URL of every request. */
export function useReadiness(store: Store): Plugin {
  return {
    onRequest({ request, endResponse, fetchAPI }) {
      if (!READY.test(request.url)) return;
      const answer = (status: number) => (): void =>
        endResponse(new fetchAPI.Response(null, { status }));
      return store.ping().then(answer(200), answer(503));
    },
  };
}
