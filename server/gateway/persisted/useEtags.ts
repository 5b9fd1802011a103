import { createHash } from "node:crypto";
import { isAsyncIterable, type Plugin } from "graphql-yoga";
import type { Services } from "../Services.ts";

/**
 * Lets a client keep the answer to a GET, and ask whether it still holds. The operation runs either
 * way and the tag is the hash of what it gave, so a 304 can confirm only this viewer's own answer.
 */
export function useEtags(_services: Services): Plugin {
  const isSuccess = new WeakMap<Request, boolean>();
  return {
    onResultProcess({ request, result }) {
      if (request.method !== "GET" || Array.isArray(result) || isAsyncIterable(result)) return;
      isSuccess.set(request, !result.errors?.length);
    },
    onResponse(event) {
      const { request, response, fetchAPI } = event;
      if (request.method !== "GET" || !isSuccess.has(request)) return;
      const { headers, status } = response;
      const isKept =
        isSuccess.get(request) && status === 200 && headers.get("content-type")?.includes("json");
      // `private`, since a viewer may depend on any header, and no `Vary` could name them all.
      if (!headers.has("cache-control"))
        headers.set("cache-control", isKept ? "private, no-cache" : "no-store");
      if (!isKept) return;
      headers.append("vary", "Accept, Authorization, Cookie");

      return response.text().then((body) => {
        const tag = `"${createHash("sha256").update(body).digest("base64url").slice(0, 27)}"`;
        // Weak, so that it still holds once a proxy has compressed the body.
        headers.set("etag", `W/${tag}`);
        const known = request.headers.get("if-none-match");
        if (known !== "*" && !known?.includes(tag))
          return event.setResponse(new fetchAPI.Response(body, { headers }));
        headers.delete("content-length");
        headers.delete("content-type");
        event.setResponse(new fetchAPI.Response(null, { status: 304, headers }));
      });
    },
  };
}
