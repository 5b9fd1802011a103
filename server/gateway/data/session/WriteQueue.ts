/**
 * Runs a transaction's writes one at a time. If a resolver's writes overlapped, one could depend on
 * another's unchecked row, or be rolled back to the other's savepoint.
 */
export class WriteQueue {
  readonly #onFailure: (error: unknown) => void;
  readonly #outer: WriteQueue | undefined;
  /** Settles when the last write that has begun is over. */
  #last: Promise<unknown> | undefined;
  #isClosed = false;

  constructor(onFailure: (error: unknown) => void, outer?: WriteQueue) {
    this.#onFailure = onFailure;
    this.#outer = outer;
  }

  run<T>(work: () => Promise<T>): Promise<T> {
    if (this.#isClosed) {
      const message = "The transaction has ended. Await each write that is made inside it.";
      return this.#outer?.run(work) ?? Promise.reject(new Error(message));
    }
    const result = (this.#last ?? Promise.resolve()).then(work);
    this.#last = result.catch(this.#onFailure);
    return result;
  }

  /**
   * A queue for the writes that the running write's hooks make, which would otherwise wait for that
   * write. Once it is closed, it passes any latecomer on to this one.
   */
  nested(): WriteQueue {
    return new WriteQueue(this.#onFailure, this);
  }

  /** Waits for every write, since one that was not awaited must not be left half done. */
  async close(): Promise<void> {
    for (let last; last !== this.#last;) await (last = this.#last);
    this.#isClosed = true;
  }
}
