import type { UpdateResolver } from "@urql/exchange-graphcache";

/**
 * For a write that adds, removes or moves rows. Only the server knows which lists and counts it
 * changed, so the queries on screen run again, and show what they had until they are answered.
 */
export const refetchQueries: UpdateResolver = (_result, _args, cache) => {
  for (const { fieldName, fieldKey } of cache.inspectFields("Query")) {
    if (fieldName !== "me") cache.invalidate("Query", fieldKey);
  }
};
