import type { DocumentNode } from "graphql";
import { LRUCache } from "lru-cache";

/** A parsed document takes some hundred times the memory of its text. */
const MAX_CHARACTERS = 500_000;

/** The parser's caches, bounded by size. Yoga's own count documents, however large each is. */
export function documentCaches(): {
  documentCache: LRUCache<string, DocumentNode>;
  errorCache: LRUCache<string, object>;
} {
  const bounds = {
    max: 1000,
    maxSize: MAX_CHARACTERS,
    sizeCalculation: (_: unknown, text: string) => text.length + 1,
  };
  return {
    documentCache: new LRUCache<string, DocumentNode>(bounds),
    errorCache: new LRUCache<string, object>(bounds),
  };
}
