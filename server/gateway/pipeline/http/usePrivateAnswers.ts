import type { Plugin } from "graphql-yoga";

/**
 * Keeps the answer to a GET out of shared caches. A viewer may depend on any header, so `Vary`
 * alone could not. It goes last, so that it can leave a resolver's own `Cache-Control` alone.
 */
export function usePrivateAnswers(): Plugin {
  return {
    onResponse({ request, response: { headers } }) {
      if (request.method !== "GET") return;
      const isTagged = headers.has("etag");
      if (isTagged) headers.append("vary", "Accept, Authorization, Cookie");
      if (headers.has("cache-control")) return;
      if (isTagged) headers.set("cache-control", "private, no-cache");
      else if (headers.get("content-type")?.includes("json"))
        headers.set("cache-control", "no-store");
    },
  };
}
