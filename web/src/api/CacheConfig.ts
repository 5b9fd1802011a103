import type { UpdateResolver } from "@urql/exchange-graphcache";

/** What one feature tells Graphcache. */
export interface CacheConfig {
  /** The fields that identify each type. A type that is not here is stored inside its parent. */
  keys: Record<string, string[]>;
  /** By field, what a mutation changes beyond the rows in its result. */
  mutations: Record<string, UpdateResolver>;
  /** The same for an event. */
  subscriptions?: Record<string, UpdateResolver>;
}
