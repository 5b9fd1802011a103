import { Client, fetchExchange, subscriptionExchange } from "urql";
import { cacheConfig as content } from "../content/cacheConfig.ts";
import { cacheConfig as courses } from "../courses/cacheConfig.ts";
import { createCache } from "./createCache.ts";
import { trackQueries } from "./trackQueries.ts";

const URL = "/graphql";

/** A client for one viewer. `catchUp` asks again for all that is on screen. */
export function createClient(): { client: Client; catchUp: () => void } {
  const { exchange: tracker, catchUp } = trackQueries();

  const subscriptions = subscriptionExchange({
    forwardSubscription: ({ query = "", operationName, variables }) => ({
      subscribe(sink) {
        // Most visits never subscribe, so the transport is loaded by the first that does.
        const stop = import("./followEvents.ts").then(
          ({ followEvents }) =>
            followEvents(URL, { query, operationName, variables }, { ...sink, connected: catchUp }),
          (error: unknown) => sink.error(error),
        );
        return { unsubscribe: () => void stop.then((stop) => stop?.()) };
      },
    }),
  });

  const client = new Client({
    url: URL,
    // A page that was seen before shows at once, and is then brought up to date.
    requestPolicy: "cache-and-network",
    exchanges: [tracker, createCache([content, courses]), subscriptions, fetchExchange],
  });
  return { client, catchUp };
}
