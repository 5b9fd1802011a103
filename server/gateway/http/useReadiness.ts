import type { Plugin } from "graphql-yoga";
import type { Services } from "../Services.ts";

const READY = /^\w+:\/\/[^?]*\/health\/ready(\?|$)/;

/** Yoga's own check parses and matches the URL of every request. */
export function useReadiness({ store }: Services): Plugin {
  return {
    onRequest(event) {
      if (!READY.test(event.request.url)) return;
      const answer = (status: number) => (): void =>
        event.endResponse(new event.fetchAPI.Response(null, { status }));
      return store.ping().then(answer(200), answer(503));
    },
  };
}
