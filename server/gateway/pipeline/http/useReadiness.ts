import type { Plugin } from "graphql-yoga";
import { overloaded } from "../../errors/overloaded.ts";
import type { Services } from "../services/Services.ts";
import { useReplica } from "./useReplica.ts";

const READY = /^\w+:\/\/[^?]*\/health\/ready(\?|$)/;
const PING = { sql: "SELECT '1'", values: [] };
const PING_TIMEOUT_MS = 5000;

/**
 * Says whether this instance can take work: to a load balancer at `/health/ready`, and to a client
 * with a 503. Yoga's own check parses and matches the URL of every request.
 */
export function useReadiness({ primary, replica, stopping }: Services): Plugin {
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

  // Made once, as its stack would be a large part of each refusal's cost.
  const refusal = overloaded("maxQueuedRequests");

  return {
    onPluginInit({ addPlugin }) {
      if (replica) addPlugin(useReplica());
    },
    onRequest(event) {
      const { request, fetchAPI } = event;
      if (!READY.test(request.url)) return;
      const answer = (isUp: boolean): void =>
        event.endResponse(
          new fetchAPI.Response(null, { status: isUp && !stopping.aborted ? 200 : 503 }),
        );
      return stopping.aborted ? answer(false) : ping().then(answer);
    },
    onRequestParse() {
      // Refused here, before it is read, a request takes little from those that are served.
      if (primary.gate.isFull && replica?.gate?.isFull !== false) throw refusal;
    },
  };
}
