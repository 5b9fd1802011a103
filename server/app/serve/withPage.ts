import type { RequestListener } from "node:http";
import sirv from "sirv";

const API_PATH = /^\/(graphql|health)(?:[/?]|$)/;
const POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; font-src 'self' data:; img-src 'self' data:; base-uri 'none'; frame-ancestors 'none'";

/** Serves the files of `folder` at every path that is not the API's. */
export function withPage(api: RequestListener, folder: string): RequestListener {
  const page = sirv(folder, {
    // Looks at the disk for each request. A listing made at start would outlive a rebuild.
    dev: true,
    etag: true,
    // The router in the page takes any path that is not a file's.
    single: true,
    setHeaders(response) {
      response.setHeader("content-security-policy", POLICY);
      response.setHeader("x-content-type-options", "nosniff");
    },
  });
  return (request, response) => (API_PATH.test(request.url!) ? api : page)(request, response);
}
