import type { Redis } from "ioredis";
import type { Logger } from "pino";
import type { Datamodel, Model } from "../../model/datamodel/Datamodel.ts";
import { ChangeRecorder } from "./ChangeRecorder.ts";
import type { Commit } from "./Commit.ts";
import type { ReadSet } from "./ReadSet.ts";
import { RedisBroadcast } from "./RedisBroadcast.ts";

export interface FeedParts {
  datamodel: Datamodel;
  redis: Redis | undefined;
  logger: Logger;
}

/**
 * Notifies listeners of committed writes: this instance's own and, through Redis, those of other
 * instances. It invalidates the response cache and drives subscriptions.
 */
export class ChangeFeed {
  readonly #parts: FeedParts;
  readonly #listeners = new Set<(commit: Commit) => void>();
  /**
   * The models whose written rows are recorded. Undefined until a feature opens the feed, and until
   * then no write is recorded at all.
   */
  #followed: Set<Model> | undefined;
  #broadcast: RedisBroadcast | undefined;
  #version = 0;
  readonly #changedAt = new Map<Model, number>();

  constructor(parts: FeedParts) {
    this.#parts = parts;
  }

  /** Called at start by each feature that needs the feed, with the models whose rows it follows. */
  open(followed: readonly Model[] = []): void {
    this.#followed = new Set([...(this.#followed ?? []), ...followed]);
    const { redis } = this.#parts;
    if (redis)
      this.#broadcast ??= new RedisBroadcast({ ...this.#parts, redis }, (news) =>
        this.#deliver(news),
      );
  }

  /** Settles just after start-up. Until then, listeners miss the commits of other instances. */
  get started(): Promise<void> | undefined {
    return this.#broadcast?.started;
  }

  /** The number of commits so far. Note it before a read, and pass it to `hasChanged` later. */
  get version(): number {
    return this.#version;
  }

  /** False while this instance may be missing the commits of another. */
  get isCurrent(): boolean {
    return this.#broadcast?.isCurrent ?? true;
  }

  get listenerCount(): number {
    return this.#listeners.size;
  }

  /** Whether any model of the read set has been written since the feed had version `since`. */
  hasChanged({ models, isUnbounded }: ReadSet, since: number): boolean {
    if (this.#version === since) return false;
    if (isUnbounded) return true;
    for (const model of models) if ((this.#changedAt.get(model) ?? 0) > since) return true;
    return false;
  }

  /** Calls the listener at each commit. Returns a function that removes the listener. */
  listen(listener: (commit: Commit) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** A recorder for one transaction. Undefined if no feature has opened the feed. */
  newRecorder(): ChangeRecorder | undefined {
    return this.#followed && new ChangeRecorder(this.#parts.datamodel, this.#followed);
  }

  /**
   * Publishes a commit, and never rejects. It waits for Redis, so that the writer's next read is
   * fresh on any instance.
   */
  async announce(commit: Commit): Promise<void> {
    if (commit.models.size === 0) return;
    this.#deliver(commit);
    await this.#broadcast?.publish(commit);
  }

  /**
   * Publishes the models, but not the rows, of a write whose connection failed, and which therefore
   * may or may not have been committed.
   */
  announceUncertain({ models }: Commit): Promise<void> {
    return this.announce({ models, rows: [], incomplete: new Set() });
  }

  async close(): Promise<void> {
    await this.#broadcast?.close();
  }

  #deliver(commit: Commit): void {
    this.#version++;
    for (const model of commit.models) this.#changedAt.set(model, this.#version);
    for (const listener of this.#listeners) listener(commit);
  }
}
