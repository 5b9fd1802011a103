import type { ExecutionResult } from "graphql";
import type { ChangeFeed } from "../../data/changes/ChangeFeed.ts";
import type { Commit } from "../../data/changes/Commit.ts";
import type { ReadSet } from "../../data/changes/ReadSet.ts";

/**
 * The event source of a subscription that follows the change feed. It buffers no events: it yields
 * itself when there may be something to send, and `accept` then decides whether the result is sent.
 */
export abstract class ChangeStream implements AsyncIterableIterator<unknown> {
  /** Sets how many bytes the stream holds between events. Returns false if the quota refuses. */
  mayHold: (bytes: number) => boolean = () => true;
  readonly #stopListening: () => void;
  #wake: (() => void) | undefined;
  #isClosed = false;

  constructor(changes: ChangeFeed) {
    this.#stopListening = changes.listen((commit) => {
      this.hear(commit);
      this.wake();
    });
  }

  /** Whether the subscriber is to get this result. */
  abstract accept(result: ExecutionResult, readSet: ReadSet): boolean;

  protected abstract isDue(): boolean;

  protected hear(_commit: Commit): void {}

  protected wake(): void {
    if (this.#wake && this.isDue()) this.#wake();
  }

  async next(): Promise<IteratorResult<unknown>> {
    if (!this.#isClosed && !this.isDue()) await new Promise<void>((wake) => (this.#wake = wake));
    this.#wake = undefined;
    return this.#isClosed ? { done: true, value: undefined } : { value: this };
  }

  return(): Promise<IteratorResult<unknown>> {
    this.#isClosed = true;
    this.#stopListening();
    this.#wake?.();
    return Promise.resolve({ done: true, value: undefined });
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}
