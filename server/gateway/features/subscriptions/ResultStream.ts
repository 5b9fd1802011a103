import { type ExecutionResult, locatedError } from "graphql";

type Step = IteratorResult<ExecutionResult>;

const DONE: Step = { done: true, value: undefined };
/** How long a subscriber may go without reading before it is disconnected. */
export const STALL_MS = 30_000;

interface Handlers {
  /** Undefined if the event is not for this subscriber. An error is sent, and ends the stream. */
  answer(event: unknown): Promise<ExecutionResult | undefined>;
  /** The last result, if there was one, is no longer held. */
  onIdle?(): void;
  onStall(): void;
  onEnd(): void;
}

/**
 * The results of one subscription, with backpressure: it takes an event from its source only when
 * the connection has room. It is not a generator, since one cannot be ended while it awaits an
 * event.
 */
export class ResultStream implements AsyncIterableIterator<ExecutionResult> {
  readonly #source: AsyncIterator<unknown>;
  readonly #handlers: Handlers;
  #isEnded = false;
  #waiting: ((step: Step) => void) | undefined;
  #last = DONE;
  #stall: NodeJS.Timeout | undefined;

  constructor(source: AsyncIterable<unknown>, handlers: Handlers) {
    this.#source = source[Symbol.asyncIterator]();
    this.#handlers = handlers;
  }

  next(): Promise<Step> {
    clearTimeout(this.#stall);
    if (this.#isEnded) return Promise.resolve(this.#takeLast());
    return new Promise((resolve) => {
      this.#waiting = resolve;
      this.#nextResult().then(
        (value) => this.#send(value),
        (error) => this.end(error),
      );
    });
  }

  return(): Promise<Step> {
    this.end();
    return Promise.resolve(DONE);
  }

  /** @param error Sent as the last result. */
  end(error?: unknown): void {
    if (this.#isEnded) return;
    this.#isEnded = true;
    clearTimeout(this.#stall);
    if (error) this.#last = { value: { errors: [locatedError(error, undefined)] } };
    this.#waiting?.(this.#takeLast());
    this.#handlers.onEnd();
    // An error from closing a hand-written source is ignored: there is no subscriber left to tell.
    (async () => this.#source.return?.())().catch(() => undefined);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  /** Undefined once there are no more. */
  async #nextResult(): Promise<ExecutionResult | undefined> {
    while (!this.#isEnded) {
      this.#handlers.onIdle?.();
      const step = await this.#source.next();
      if (step.done || this.#isEnded) break;
      const result = await this.#handlers.answer(step.value);
      if (result) return result;
    }
    return undefined;
  }

  #send(value: ExecutionResult | undefined): void {
    if (!value || this.#isEnded) return this.end();
    this.#waiting!({ value });
    this.#waiting = undefined;
    this.#stall = setTimeout(() => {
      this.end();
      this.#handlers.onStall();
    }, STALL_MS).unref();
  }

  #takeLast(): Step {
    const last = this.#last;
    this.#last = DONE;
    return last;
  }
}
