import { LRUCache } from "lru-cache";
import type { ChangeFeed } from "../../data/changes/ChangeFeed.ts";
import type { ReadSet } from "../../data/changes/ReadSet.ts";

/** About what an entry's key, footprint and place in the list take. */
const OVERHEAD_BYTES = 600;

export interface CachedResponse {
  /** The result's `data`. */
  json: string;
  readSet: ReadSet;
  /** The feed's version before the reading began, so that a write during it outdates it too. */
  version: number;
}

/** Stored answers. A write removes none of them: each is checked against the feed when asked for. */
export class ResponseStore {
  readonly #changes: ChangeFeed;
  readonly #entries: LRUCache<string, CachedResponse>;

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
    const response = this.#entries.get(key);
    return response && this.#isFresh(response) ? response.json : undefined;
  }

  set(key: string, response: CachedResponse, seconds: number): void {
    if (this.#isFresh(response))
      this.#entries.set(key, response, { ttl: Math.ceil(seconds * 1000) });
    else this.#entries.delete(key);
  }

  #isFresh({ readSet, version }: CachedResponse): boolean {
    return !this.#changes.hasChanged(readSet, version);
  }
}
