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

/** Tells of committed writes: this instance's own and, through Redis, those of the others. */
export class ChangeFeed {
  readonly #parts: FeedParts;
  readonly #listeners = new Set<(commit: Commit) => void>();
  /** Undefined until a feature opens the feed. Until then, writes note nothing. */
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

  /** Until this settles, just after the start, a listener would not hear the other instances. */
  get started(): Promise<void> | undefined {
    return this.#broadcast?.started;
  }

  /** Counts the commits so far. Take it before a read, to ask `hasChanged` after. */
  get version(): number {
    return this.#version;
  }

  /** False while another instance may be writing unheard. */
  get isCurrent(): boolean {
    return this.#broadcast?.isCurrent ?? true;
  }

  get listenerCount(): number {
    return this.#listeners.size;
  }

  hasChanged({ models, isUnbounded }: ReadSet, since: number): boolean {
    if (this.#version === since) return false;
    if (isUnbounded) return true;
    for (const model of models) if ((this.#changedAt.get(model) ?? 0) > since) return true;
    return false;
  }

  /** Returns the function that stops it. */
  listen(listener: (commit: Commit) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  newRecorder(): ChangeRecorder | undefined {
    return this.#followed && new ChangeRecorder(this.#parts.datamodel, this.#followed);
  }

  /** It never fails. It waits for Redis, so that the writer's next read is fresh on any instance. */
  async announce(commit: Commit): Promise<void> {
    if (commit.models.size === 0) return;
    this.#deliver(commit);
    await this.#broadcast?.publish(commit);
  }

  /** For a write whose connection failed, so that it may or may not have been committed. */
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
