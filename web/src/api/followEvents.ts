import { createClient, type RequestParams } from "graphql-sse";
import type { ExecutionResult } from "urql";

interface Listener {
  next: (result: ExecutionResult) => void;
  error: (error: unknown) => void;
  complete: () => void;
  /** Called each time the stream opens, or skips events. Those are not sent again. */
  connected: () => void;
}

const TRANSIENT_CODES: unknown[] = ["UNAVAILABLE", "INTERNAL_ERROR", "RATE_LIMITED"];
/** So that a page does not say "Live" while nothing can arrive. The next event clears it. */
const INTERRUPTED: ExecutionResult = {
  errors: [{ message: "The connection was lost.", extensions: { code: "UNAVAILABLE" } }],
};
const FIRST_WAIT_MS = 500;
const LONGEST_WAIT_MS = 15_000;

/** Runs a subscription over server-sent events until the returned function is called. */
export function followEvents(url: string, request: RequestParams, listener: Listener): () => void {
  const retry = (failures: number): Promise<void> => {
    listener.next(INTERRUPTED);
    return pause(failures);
  };
  const client = createClient({ url, retryAttempts: Infinity, retry });
  let isStopped = false;

  async function follow(): Promise<void> {
    // Only a refusal is a reason to stay away once the server has ended the stream.
    for (let isRefused = false; !isRefused && !isStopped;) {
      for await (const result of client.iterate(request, { connected: listener.connected })) {
        const { code, missedChanges } = result.errors?.[0]?.extensions ?? {};
        isRefused = !result.data && !missedChanges && !TRANSIENT_CODES.includes(code);
        if (missedChanges) listener.connected();
        else if (code !== "UNAVAILABLE") listener.next(result as ExecutionResult);
      }
      if (!isRefused && !isStopped) await retry(2);
    }
  }

  follow().then(listener.complete, listener.error);
  return () => {
    isStopped = true;
    client.dispose();
  };
}

/** Waits longer after each failure, by chance so that clients spread out, or until back online. */
function pause(failures: number): Promise<void> {
  const waitMs = Math.min(FIRST_WAIT_MS * 2 ** failures, LONGEST_WAIT_MS) * (0.5 + Math.random());
  return new Promise((resolve) => {
    const signal = AbortSignal.timeout(Math.round(waitMs));
    signal.addEventListener("abort", () => resolve());
    addEventListener("online", () => resolve(), { signal });
  });
}
