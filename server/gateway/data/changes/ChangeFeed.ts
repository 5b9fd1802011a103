import type { Redis } from "ioredis";
import type { Logger } from "pino";
import type { Datamodel, Model } from "../../model/datamodel/Datamodel.ts";
import type { Commit } from "./Commit.ts";
import type { Footprint } from "./Footprint.ts";
import { Journal } from "./Journal.ts";
import { Relay } from "./Relay.ts";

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
  #relay: Relay | undefined;
  #version = 0;
  readonly #changedAt = new Map<Model, number>();

  constructor(parts: FeedParts) {
    this.#parts = parts;
  }

  /** Called at start by each feature that needs the feed, with the models whose rows it follows. */
  open(followed: readonly Model[] = []): void {
    this.#followed = new Set([...(this.#followed ?? []), ...followed]);
    const { redis } = this.#parts;
    if (redis) this.#relay ??= new Relay({ ...this.#parts, redis }, (news) => this.#deliver(news));
  }

  /** Until this settles, just after the start, a listener would not hear the other instances. */
  get started(): Promise<void> | undefined {
    return this.#relay?.started;
  }

  /** Counts the commits so far. Take it before a read, to ask `hasChanged` after. */
  get version(): number {
    return this.#version;
  }

  /** False while another instance may be writing unheard. */
  get isCurrent(): boolean {
    return this.#relay?.isCurrent ?? true;
  }

  get listenerCount(): number {
    return this.#listeners.size;
  }

  hasChanged({ models, isUnbounded }: Footprint, since: number): boolean {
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

  journal(): Journal | undefined {
    return this.#followed && new Journal(this.#parts.datamodel, this.#followed);
  }

  /** It never fails. It waits for Redis, so that the writer's next read is fresh on any instance. */
  async announce(commit: Commit): Promise<void> {
    if (commit.models.size === 0) return;
    this.#deliver(commit);
    await this.#relay?.publish(commit);
  }

  /** For a write whose connection failed, so that it may or may not have been committed. */
  announceDoubt({ models }: Commit): Promise<void> {
    return this.announce({ models, rows: [], incomplete: new Set() });
  }

  async close(): Promise<void> {
    await this.#relay?.close();
  }

  #deliver(commit: Commit): void {
    this.#version++;
    for (const model of commit.models) this.#changedAt.set(model, this.#version);
    for (const listener of this.#listeners) listener(commit);
  }
}
