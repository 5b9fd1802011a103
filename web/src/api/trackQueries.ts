import { type Client, type Exchange, makeOperation, mapExchange, type Operation } from "urql";

/** Knows which queries are on screen, so that they can catch up after a time out of touch. */
export function trackQueries(): { exchange: Exchange; catchUp: () => void } {
  const active = new Map<number, Operation>();
  let client: Client | undefined;

  const track = mapExchange({
    onOperation(operation) {
      if (operation.kind === "query") active.set(operation.key, operation);
      if (operation.kind === "teardown") active.delete(operation.key);
    },
  });
  return {
    exchange(input) {
      client = input.client;
      return track(input);
    },
    catchUp() {
      for (const query of [...active.values()]) {
        const context = { ...query.context, requestPolicy: "network-only" } as const;
        client?.reexecuteOperation(makeOperation("query", query, context));
      }
    },
  };
}
