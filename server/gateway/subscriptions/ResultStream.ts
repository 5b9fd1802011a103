import { type ExecutionResult, locatedError } from "graphql";

type Step = IteratorResult<ExecutionResult>;

const DONE: Step = { done: true, value: undefined };
/** How long a subscriber may leave its connection full. */
export const STALL_MS = 30_000;

interface Handlers {
  /** Undefined if the event is not for this subscriber. An error is sent, and ends the stream. */
  answer(event: unknown): Promise<ExecutionResult | undefined>;
  onStall(): void;
  onEnd(): void;
}

/**
 * The results of one subscription. It takes an event from its source only when the connection has
 * room for the result. It is no generator, as one cannot be ended while it waits for an event.
 */
export class ResultStream implements AsyncIterableIterator<ExecutionResult> {
  readonly #source: AsyncIterator<unknown>;
  readonly #handlers: Handlers;
  #isEnded = false;
  #interrupt: ((step: Step) => void) | undefined;
  #stall: NodeJS.Timeout | undefined;

  constructor(source: AsyncIterable<unknown>, handlers: Handlers) {
    this.#source = source[Symbol.asyncIterator]();
    this.#handlers = handlers;
  }

  next(): Promise<Step> {
    clearTimeout(this.#stall);
    return new Promise((resolve) => {
      this.#interrupt = resolve;
      this.#nextResult().then(resolve, (error) => {
        resolve({ value: { errors: [locatedError(error, undefined)] } });
        this.end();
      });
    });
  }

  return(): Promise<Step> {
    this.end();
    return Promise.resolve(DONE);
  }

  end(): void {
    if (this.#isEnded) return;
    this.#isEnded = true;
    clearTimeout(this.#stall);
    this.#interrupt?.(DONE);
    this.#handlers.onEnd();
    // No one is left to tell if a hand-written source fails as it closes.
    (async () => this.#source.return?.())().catch(() => undefined);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async #nextResult(): Promise<Step> {
    while (!this.#isEnded) {
      const step = await this.#source.next();
      if (step.done || this.#isEnded) break;
      const value = await this.#handlers.answer(step.value);
      if (!value || this.#isEnded) continue;
      this.#stall = setTimeout(() => {
        this.end();
        this.#handlers.onStall();
      }, STALL_MS).unref();
      return { value };
    }
    this.end();
    return DONE;
  }
}
