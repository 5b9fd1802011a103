import { createHash } from "node:crypto";
import { isAsyncIterable, type Plugin } from "graphql-yoga";

/**
 * Adds an ETag to the response to a GET, and answers `If-None-Match`. The operation runs either way
 * and the tag is the hash of what it gave, so a 304 can confirm only this viewer's own response. It
 * goes first, so that the other plug-ins see the status that is sent.
 */
export function useEtags(): Plugin {
  const answered = new WeakSet<Request>();
  return {
    onResultProcess({ request, result }) {
      if (request.method !== "GET" || Array.isArray(result) || isAsyncIterable(result)) return;
      if (!result.errors?.length) answered.add(request);
    },
    onResponse(event) {
      const { request, response, fetchAPI } = event;
      if (!answered.has(request)) return;
      const { headers, status } = response;
      if (status !== 200 || !headers.get("content-type")?.includes("json")) return;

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
