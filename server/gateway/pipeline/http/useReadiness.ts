import type { Plugin } from "graphql-yoga";
import type { Services } from "../services/Services.ts";

const READY = /^\w+:\/\/[^?]*\/health\/ready(\?|$)/;
const PING = { sql: "SELECT '1'", values: [] };
const PING_TIMEOUT_MS = 5000;

/**
 * Answers `/health/ready`, under any prefix, with whether this instance can take work. Yoga's own
 * check also takes a query string that ends with its pattern, and misses a doubled slash.
 */
export function useReadiness({ primary, stopping }: Services): Plugin {
  // Probes share a ping, so that however many there are, they hold one connection.
  let pinging: Promise<boolean> | undefined;
  const ping = (): Promise<boolean> =>
    new Promise((resolve) => {
      const timer = setTimeout(resolve, PING_TIMEOUT_MS, false);
      pinging ??= primary
        .run(PING)
        .then(
          () => true,
          () => false,
        )
        .finally(() => (pinging = undefined));
      void pinging.then(resolve).finally(() => clearTimeout(timer));
    });

  return {
    onRequest(event) {
      const { request, fetchAPI } = event;
      if (!READY.test(request.url)) return;
      const answer = (isUp: boolean): void =>
        event.endResponse(
          new fetchAPI.Response(null, { status: isUp && !stopping.aborted ? 200 : 503 }),
        );
      return stopping.aborted ? answer(false) : ping().then(answer);
    },
  };
}
