import type { Logger } from "pino";
import { GatewayError } from "../../errors/GatewayError.ts";

/**
 * How often a read that is under way looks whether its client has left. Most reads are over sooner,
 * and so pay neither for a listener nor, when their client leaves, for a new connection.
 */
export const CHECK_EVERY_MS = 100;

/** The error of a request whose client disconnected. nginx's status marks it in logs and metrics. */
export function clientLeft(): GatewayError {
  return new GatewayError("BAD_REQUEST", "The client left before its answer was ready.", {
    http: { status: 499 },
  });
}

const WARN_EVERY_MS = 60_000;

/** Logs cancellations that could not be sent, at most once a minute: a full server refuses them all. */
export function failureReporter(logger: Logger): (error: unknown) => void {
  let quietUntil = 0;
  return (err) => {
    if (performance.now() < quietUntil) return;
    quietUntil = performance.now() + WARN_EVERY_MS;
    logger.warn(
      { err },
      "The statement of a client that left could not be cancelled, and runs on to its time limit. " +
        "A cancellation needs one connection beyond connection_limit. This is logged at most once a minute.",
    );
  };
}

/** Watches one statement, and has the server cancel it once nobody waits for its result. */
export class Cancellation {
  readonly #timer: NodeJS.Timeout;
  #sending: Promise<void> | undefined;

  constructor(isUnwanted: () => boolean, cancel: () => Promise<void>) {
    let [checks, nextAttempt] = [0, 1];
    this.#timer = setInterval(() => {
      if (!isUnwanted() || ++checks < nextAttempt) return;
      // A request that arrives before its statement has begun is lost, as in a pooler's queue.
      nextAttempt = Infinity;
      this.#sending = cancel()
        .catch(() => undefined) // The statement's own time limit still holds.
        .then(() => void (nextAttempt = checks * 2));
    }, CHECK_EVERY_MS);
  }

  /**
   * Call it when the statement has ended. If it returns a promise, a cancellation was sent. Wait for
   * that, and then close the connection, so that it cannot fall on a later statement.
   */
  stop(): Promise<void> | undefined {
    clearInterval(this.#timer);
    return this.#sending;
  }
}
