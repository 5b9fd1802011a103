import { LRUCache } from "lru-cache";
import type { ChangeFeed } from "../../data/changes/ChangeFeed.ts";
import type { ReadSet } from "../../data/changes/ReadSet.ts";

/** Roughly the bytes that an entry's key, read set and LRU bookkeeping take. */
const OVERHEAD_BYTES = 600;

export interface CachedResponse {
  /** The result's `data`. */
  json: string;
  readSet: ReadSet;
  /**
   * The change feed's version before the reads began, so that a write during them invalidates it
   * too.
   */
  version: number;
}

/**
 * The cached responses. Invalidation is lazy: a write removes nothing, and each entry is checked
 * against the change feed when it is looked up.
 */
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
      // By default the LRU cache sets a timer to avoid reading the clock.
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
