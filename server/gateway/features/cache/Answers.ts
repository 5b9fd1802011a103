import { LRUCache } from "lru-cache";
import type { ChangeFeed } from "../../data/changes/ChangeFeed.ts";
import type { Footprint } from "../../data/changes/Footprint.ts";

/** About what an entry's key, footprint and place in the list take. */
const OVERHEAD_BYTES = 600;

export interface Answer {
  /** The result's `data`. */
  json: string;
  footprint: Footprint;
  /** The feed's version before the reading began, so that a write during it outdates it too. */
  version: number;
}

/** Stored answers. A write removes none of them: each is checked against the feed when asked for. */
export class Answers {
  readonly #changes: ChangeFeed;
  readonly #entries: LRUCache<string, Answer>;

  constructor(changes: ChangeFeed, maxBytes: number) {
    this.#changes = changes;
    this.#entries = new LRUCache({
      maxSize: maxBytes,
      maxEntrySize: Math.ceil(maxBytes / 10),
      // A string takes up to two bytes a character.
      sizeCalculation: ({ json }) => json.length * 2 + OVERHEAD_BYTES,
      // The default sets a timer to spare itself a look at the clock.
      ttlResolution: 0,
    });
  }

  get(key: string): string | undefined {
    const answer = this.#entries.get(key);
    return answer && this.#isFresh(answer) ? answer.json : undefined;
  }

  set(key: string, answer: Answer, seconds: number): void {
    if (this.#isFresh(answer)) this.#entries.set(key, answer, { ttl: Math.ceil(seconds * 1000) });
    else this.#entries.delete(key);
  }

  #isFresh({ footprint, version }: Answer): boolean {
    return !this.#changes.hasChanged(footprint, version);
  }
}
