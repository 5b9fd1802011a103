import { hash } from "node:crypto";
import type { ExecutionResult } from "graphql";
import type { ChangeFeed } from "../../data/changes/ChangeFeed.ts";
import type { ReadSet } from "../../data/changes/ReadSet.ts";
import { ChangeStream } from "./ChangeStream.ts";

const MIN_REST_MS = 100;
const RETRY_MS = 5000;

/**
 * The source of a live query. The field is resolved at once, and again after any write to a model
 * that the last run read. Only a changed result is sent, so a write that the viewer cannot see
 * makes no event.
 */
export class LiveQuery extends ChangeStream {
  readonly #changes: ChangeFeed;
  #started = { version: 0, at: 0 };
  /** What the last run read. Undefined if the next run need not wait for a write. */
  #readSet: ReadSet | undefined;
  #resultHash: string | undefined;
  #resting: NodeJS.Timeout | undefined;
  #retrying: NodeJS.Timeout | undefined;

  constructor(changes: ChangeFeed) {
    super(changes);
    this.#changes = changes;
  }

  override async next(): Promise<IteratorResult<unknown>> {
    const step = await super.next();
    clearTimeout(this.#retrying);
    this.#started = { version: this.#changes.version, at: performance.now() };
    return step;
  }

  accept(result: ExecutionResult, readSet: ReadSet): boolean {
    this.#readSet = readSet;
    // However fast the writes come, one subscriber keeps a connection busy half the time at most.
    const restMs = Math.max(MIN_REST_MS, performance.now() - this.#started.at);
    this.#resting = this.#after(restMs, () => (this.#resting = undefined));
    // Retry after an error, since the database may recover without any write to trigger a run.
    if (result.errors) this.#retrying = this.#after(RETRY_MS, () => (this.#readSet = undefined));

    const previous = this.#resultHash;
    this.#resultHash = hash("sha256", JSON.stringify(result));
    return this.#resultHash !== previous;
  }

  protected isDue(): boolean {
    if (this.#resting) return false;
    return !this.#readSet || this.#changes.hasChanged(this.#readSet, this.#started.version);
  }

  #after(delayMs: number, step: () => void): NodeJS.Timeout {
    return setTimeout(() => {
      step();
      this.wake();
    }, delayMs).unref();
  }
}
