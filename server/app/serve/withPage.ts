import type { RequestListener } from "node:http";
import sirv from "sirv";
import { API_PATH } from "../apiListener.ts";

const POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; font-src 'self' data:; img-src 'self' data:; base-uri 'none'; frame-ancestors 'none'";

/** Serves the files of `folder` at every path that is not the API's. */
export function withPage(api: RequestListener, folder: string): RequestListener {
  const page = sirv(folder, {
    // Looks at the disk for each request. A listing made at start would outlive a rebuild.
    dev: true,
    etag: true,
    gzip: true,
    // The router in the page takes any path that is not a file's.
    single: true,
    ignores: ["^/assets/"],
    setHeaders(response, path) {
      // An asset's name holds a hash of its content.
      if (path.startsWith("/assets/"))
        response.setHeader("cache-control", "public, max-age=31536000, immutable");
      response.setHeader("content-security-policy", POLICY);
      response.setHeader("x-content-type-options", "nosniff");
    },
  });
  return (request, response) => {
    const isApi = API_PATH.test(request.url!) || request.url === "/metrics";
    (isApi ? api : page)(request, response);
  };
}
