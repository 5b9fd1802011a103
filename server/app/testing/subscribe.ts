import { createClient } from "graphql-sse";
import { onTestFinished } from "vitest";

/** A subscription over server-sent events, which ends with the test. */
export function subscribe({ origin }, { headers }, query, variables = {}) {
  const client = createClient({ url: `${origin}/graphql`, headers, retryAttempts: 0 });
  const events = client.iterate({ query, variables });
  onTestFinished(() => client.dispose());
  const next = async () => (await events.next()).value;
  return {
    next,
    /** The first event from now on whose data passes `test`. */
    async until(test) {
      for (let event = await next(); ; event = await next())
        if (test(event.data)) return event.data;
    },
  };
}
